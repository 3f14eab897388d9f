// Small patches of a mesh: the unit in which geometry is culled, sorted and transformed.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/scene/float_box.h"
#include "core/scene/vertex.h"

namespace frustum {

// Neighbouring primitives with their own copy of the positions, as a structure of arrays. Unused
// entries repeat the first vertex or are triangles without area, so kernels need no tail loop.
struct alignas(64) Cluster {
  // A compact patch of so many triangles seldom has more vertices.
  static constexpr int kMaxPrimitives = 64;
  static constexpr int kMaxVertices = 56;

  std::array<float, kMaxVertices> x, y, z;
  // The number that each primitive has in its mesh.
  std::array<uint32_t, kMaxPrimitives> mesh_primitive;
  // corners[k][t] is the vertex of this cluster at corner k of its primitive t.
  std::array<std::array<uint8_t, kMaxPrimitives>, 3> corners;
  int vertex_count;
  int primitive_count;

  void Prefetch() const {
    for (size_t line = 0; line < sizeof(Cluster); line += alignof(Cluster))
      __builtin_prefetch(reinterpret_cast<const char*>(this) + line);
  }

  Vector3 Position(int vertex) const { return {x[vertex], y[vertex], z[vertex]}; }
  void SetPosition(int vertex, const Float3& position) {
    x[vertex] = position[0];
    y[vertex] = position[1];
    z[vertex] = position[2];
  }
};

FloatBox BoundsOf(const Cluster& cluster);

// Puts each line, point, or triangle that has an area into exactly one cluster, with its corners in
// their order. Runs on all threads; the result does not depend on their number.
std::vector<Cluster> BuildClusters(std::span<const Vertex> vertices,
                                   std::span<const Corners> primitives, Primitive kind);

}  // namespace frustum
