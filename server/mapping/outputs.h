#pragma once

#include "core/math/pixel_rect.h"
#include "frustum/v1/frame.pb.h"

namespace frustum::server {

// Protobuf limits a message to 2 GiB, and so to 32 bytes for each of these.
inline constexpr size_t kMaxPixelsInOneReply = 64'000'000;

// Checks the `outputs` field of a request for images of this size. Returns it with every default
// filled in.
v1::Outputs ToOutputs(v1::Outputs outputs, const PixelRect& image, bool has_alpha);

}  // namespace frustum::server
