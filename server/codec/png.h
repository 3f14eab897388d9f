#pragma once

#include <span>
#include <string>

#include "core/scene/frame.h"

namespace frustum::server {

// Writes RGBA, or RGB without `keep_alpha`. The Up filter with libdeflate's fastest level suits
// rendered images: it takes a fraction of a general encoder's time for a file of about its size.
std::string EncodePng(std::span<const Rgba8> pixels, int width, int height, bool keep_alpha);

}  // namespace frustum::server
