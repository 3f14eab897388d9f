// Cohen and Sutherland's line clipping, in homogeneous coordinates and with parametric cuts.
#pragma once

#include <array>
#include <optional>

#include "core/clip/vertex.h"

namespace frustum {

// The part of a line inside the volume, with w > 0 at both ends. A line whose ends are one point
// is kept or dropped whole.
std::optional<std::array<ClipVertex, 2>> ClipLine(ClipVertex from, ClipVertex to,
                                                  const ClipVolume& volume);

}  // namespace frustum
