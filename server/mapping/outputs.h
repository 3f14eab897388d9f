#pragma once

#include "core/math/pixel_rect.h"
#include "frustum/v1/frame.pb.h"

namespace frustum::server {

inline constexpr size_t kMaxPixelsInOneReply = size_t{8192} * 8192;

// Checks the `outputs` field of a request for images of this size. Returns it with every default
// filled in.
v1::Outputs ToOutputs(v1::Outputs outputs, const PixelRect& image, bool has_alpha);

// Both take outputs as that returns them.
size_t RawBytesPerPixel(const v1::Outputs& outputs);
bool AnyWrittenWhole(const v1::Outputs& outputs);

}  // namespace frustum::server
