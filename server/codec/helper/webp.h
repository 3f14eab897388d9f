// WebP through libwebp itself. Its alpha is straight, like ours, and OpenImageIO 2.4 multiplies or
// divides the colours by it whatever it is asked.
#pragma once

#include <string>
#include <string_view>

#include "frustum/v1/image.pb.h"

namespace frustum::server {

// Both throw std::runtime_error.

// Takes 8-bit RGB or RGBA, and a quality from 1 to 100. Colours are lossy and alpha is exact.
std::string EncodeWebp(const v1::Image& raw, int quality);

// Gives the first frame of an animation, and no pixels for an image past the limits.
v1::Image DecodeWebp(std::string_view file, uint32_t max_side, uint64_t max_pixels);

// The value of the Orientation tag in its Exif data, or 1 without one.
int OrientationOfWebp(std::string_view file);

}  // namespace frustum::server
