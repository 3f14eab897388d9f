#pragma once

#include "core/math/pixel_rect.h"
#include "frustum/v1/frame.pb.h"

namespace frustum::server {

// All four outputs of this many pixels still fit protobuf's limit of 2 GiB for a message.
inline constexpr size_t kMaxPixelsInOneReply = size_t{1} << 26;

// Checks the `outputs` field of a request for images of this size. Returns it with every default
// filled in.
v1::Outputs ToOutputs(v1::Outputs outputs, const PixelRect& image, bool has_alpha);

}  // namespace frustum::server
