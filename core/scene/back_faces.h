#pragma once

#include <span>
#include <vector>

#include "core/scene/vertex.h"

namespace frustum {

// Some models, such as ShapeNet's, list each face a second time with the other winding, for
// renderers that cull. Returns for each triangle whether it is such a back: one that is folded flat
// onto an earlier triangle along an edge that they share. It looks only at the triangles that touch
// a vertex in `suspects`, which has an entry for each vertex.
std::vector<bool> FindBackFaces(std::span<const Vertex> vertices,
                                std::span<const Corners> triangles,
                                const std::vector<bool>& suspects);

}  // namespace frustum
