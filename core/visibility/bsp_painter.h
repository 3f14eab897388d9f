// The painter's algorithm: a BSP tree's polygons from back to front, with no depth test.
//
// Drawing a cut polygon from its own vertices would leave cracks where it meets an uncut
// neighbour. So each is drawn as its whole triangle's samples, on the kept side of each of its
// cuts. The parts of a triangle then share out exactly the samples that a z-buffer gives it.
#pragma once

#include "core/visibility/bsp_tree.h"
#include "core/visibility/method.h"

namespace frustum {

std::unique_ptr<VisibilityMethod> MakeBspPainter(const View& view, const BspTree& tree);

}  // namespace frustum
