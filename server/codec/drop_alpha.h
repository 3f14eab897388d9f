#pragma once

#include <cstddef>
#include <span>

#include "server/codec/png/png.h"

namespace frustum::server {

// Writes three bytes for each pixel, on all threads.
void DropAlpha(std::span<const Rgba8> pixels, std::byte* rgb);

}  // namespace frustum::server
