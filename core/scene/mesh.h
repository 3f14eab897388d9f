#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/math/bounds.h"
#include "core/scene/cluster.h"
#include "core/scene/vertex.h"

namespace frustum {

// Flat lists, as callers have them. All but `positions` may be empty.
struct MeshArrays {
  std::span<const float> positions;   // 3 a vertex.
  std::span<const uint32_t> indices;  // 3 a triangle. Empty: the vertices in order.
  std::span<const float> normals;     // 3 a vertex. Empty: area-weighted.
  std::span<const float> colors;      // 3 a vertex.
  std::span<const float> uvs;         // 2 a vertex.
};

// Triangles prepared for drawing. Nothing in it depends on a camera, and it never changes, so any
// number of instances and requests can share one.
class Mesh {
 public:
  // Requires finite numbers, lists of matching lengths and indices in range.
  explicit Mesh(const MeshArrays& arrays);

  // In the caller's order.
  std::span<const Vertex> vertices() const { return vertices_; }
  std::span<const Triangle> triangles() const { return triangles_; }
  // Empty, or one for each vertex.
  std::span<const VertexColor> colors() const { return colors_; }
  bool has_uvs() const { return has_uvs_; }

  std::span<const Cluster> clusters() const { return clusters_; }
  std::span<const ClusterBounds> cluster_bounds() const { return cluster_bounds_; }

  // Around the triangles that have an area. The sphere has the box's centre.
  const Box& box() const { return box_; }
  const Sphere& sphere() const { return sphere_; }

  size_t ResidentBytes() const;

 private:
  void DeriveNormals();
  void DeriveBounds();

  std::vector<Vertex> vertices_;
  std::vector<Triangle> triangles_;
  std::vector<VertexColor> colors_;
  bool has_uvs_;
  std::vector<Cluster> clusters_;
  std::vector<ClusterBounds> cluster_bounds_;
  Box box_;
  Sphere sphere_;
};

}  // namespace frustum
