#pragma once

#include <string>

#include "frustum/v1/image.pb.h"

namespace frustum::server {

// What comes before the raw pixels in NumPy's format 1.0. The shape is (height, width, channels),
// or (height, width) for one channel.
std::string NpyHeader(const v1::Image& shape);

}  // namespace frustum::server
