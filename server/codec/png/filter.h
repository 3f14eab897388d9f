#pragma once

#include <cstdint>

#include "core/pipeline/pixels.h"

namespace frustum::server {

// Writes PNG's Paeth residuals of a row: 3 or 4 bytes for each pixel. `above` is the row before it.
// With a row of zeros there, they are the residuals of the Sub filter.
void FilterRow(const Rgba8* row, const Rgba8* above, int width, int channels, uint8_t* residuals);

}  // namespace frustum::server
