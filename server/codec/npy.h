#pragma once

#include <string>

#include "server/codec/pixel_view.h"

namespace frustum::server {

// NumPy's format 1.0, with shape (height, width, channels), or (height, width) for one channel.
std::string EncodeNpy(const PixelView& pixels);

}  // namespace frustum::server
