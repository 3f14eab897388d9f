#pragma once

#include "core/grade/simulate/picture.h"

namespace frustum::grade {

// The picture in the same proportions, with at most `longest_side` pixels on a side. Each pixel is
// the mean of the box of pixels that it covers. A small picture is returned as it is.
Picture ReducedPicture(const Picture& picture, int longest_side);

}  // namespace frustum::grade
