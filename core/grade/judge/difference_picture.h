#pragma once

#include <span>

#include "core/grade/simulate/picture.h"

namespace frustum::grade {

// The submission in dark grey, with the pixels at the indices `wrong` in red.
Picture DifferencePicture(const Picture& submitted, std::span<const uint32_t> wrong);

}  // namespace frustum::grade
