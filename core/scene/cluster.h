// Small patches of a mesh: the unit in which geometry is culled, sorted and transformed.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/math/bounds.h"
#include "core/scene/vertex.h"

namespace frustum {

// Neighbouring triangles with their own copy of the positions, as a structure of arrays. Unused
// entries repeat the first vertex or are triangles without area, so kernels need no tail loop.
struct alignas(64) Cluster {
  static constexpr int kMaxVertices = 64;
  static constexpr int kMaxTriangles = 96;

  std::array<float, kMaxVertices> x, y, z;
  // The number that each triangle has in its mesh.
  std::array<uint32_t, kMaxTriangles> mesh_triangle;
  // corners[k][t] is the vertex of this cluster at corner k of its triangle t.
  std::array<std::array<uint8_t, kMaxTriangles>, 3> corners;
  int vertex_count;
  int triangle_count;

  Vector3 Position(int vertex) const { return {x[vertex], y[vertex], z[vertex]}; }
};

// Kept apart from the clusters, so that culling reads little memory.
struct ClusterBounds {
  Float3 min, max;

  Box ToBox() const { return {ToVector(min), ToVector(max)}; }
};

ClusterBounds BoundsOf(const Cluster& cluster);

// Puts each triangle that has an area into exactly one cluster, with its corners in their order.
// Runs on all threads; the result does not depend on their number.
std::vector<Cluster> BuildClusters(std::span<const Vertex> vertices,
                                   std::span<const Triangle> triangles);

}  // namespace frustum
