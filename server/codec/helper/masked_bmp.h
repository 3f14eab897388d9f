#pragma once

#include <optional>
#include <string_view>

#include "frustum/v1/image.pb.h"

namespace frustum::server {

// Decodes a BMP file whose header says with bit masks where each channel is, which OpenImageIO 2.4
// ignores. Returns nothing for any other file, and no pixels for one past the limits. Throws
// std::runtime_error.
std::optional<v1::Image> DecodeMaskedBmp(std::string_view file, uint32_t max_side,
                                         uint64_t max_pixels);

}  // namespace frustum::server
