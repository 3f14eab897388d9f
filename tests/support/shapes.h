// Meshes for requests.
#pragma once

#include "frustum/v1/scene.pb.h"

namespace frustum::test {

// The Stanford bunny of Debian's glmark2-data: 69,666 triangles.
v1::Mesh Bunny();

// Splits each triangle into four at the midpoints of its edges. Keeps only positions.
v1::Mesh Subdivide(const v1::Mesh& mesh);

// From -1 to 1, each side a grid of cells x cells squares with the whole texture on it.
v1::Mesh Cube(int cells);

// So many sheets that fan out from one edge, each from -1 to 1 in x and y. They are slow to draw
// from any side, and quick to send.
v1::Mesh Stack(int squares);

}  // namespace frustum::test
