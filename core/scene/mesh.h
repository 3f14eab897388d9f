#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/math/bounds.h"
#include "core/math/matrix.h"
#include "core/scene/cluster.h"
#include "core/scene/octree.h"
#include "core/scene/vertex.h"

namespace frustum {

// Flat lists, as callers have them. All but `positions` may be empty.
struct MeshArrays {
  std::span<const float> positions;   // 3 a vertex.
  std::span<const uint32_t> indices;  // One a corner. Empty: the vertices in order.
  std::span<const float> normals;     // 3 a vertex. Empty: area-weighted, if there are faces.
  std::span<const float> colors;      // 3 a vertex.
  std::span<const float> uvs;         // 2 a vertex.
  Primitive primitive = Primitive::kTriangles;
  std::span<const float> alphas;       // 1 a vertex.
  std::span<const float> w;            // 1 a vertex.
  std::span<const float> second_uvs;   // 2 a vertex.
  std::span<const float> tangents;     // 4 a vertex.
  std::span<const float> face_colors;  // 3 a primitive, in place of `colors`.
};

// Primitives prepared for drawing. Nothing in it depends on a camera, and it never changes, so any
// number of instances and requests can share one.
class Mesh {
 public:
  // Requires finite numbers, lists of matching lengths and indices in range.
  explicit Mesh(const MeshArrays& arrays, std::string name = {});

  // A name that no other mesh has, or empty.
  const std::string& name() const { return name_; }
  Primitive primitive() const { return primitive_; }

  // Vertices and primitives keep the order of the MeshArrays.
  std::span<const Vertex> vertices() const { return vertices_; }
  std::span<const Corners> primitives() const {
    return {primitives_.data(), primitives_.size() - 1};
  }
  // Empty, or one colour for each vertex.
  std::span<const VertexColor> colors() const { return colors_; }
  // Empty, or one colour for each primitive. Of colors(), only the alphas then count.
  std::span<const Float3> face_colors() const { return face_colors_; }
  bool has_colors() const { return !colors_.empty() || !face_colors_.empty(); }
  // The colour that a primitive has at one of its vertices. It is white if the mesh has no colours.
  Float3 ColorOf(uint32_t number, uint32_t vertex) const {
    if (!face_colors_.empty()) return face_colors_[number];
    return colors_.empty() ? Float3{1, 1, 1} : colors_[vertex].rgb;
  }
  // Whether any vertex is less than opaque.
  bool has_alphas() const { return has_alphas_; }
  // Empty, or a fourth coordinate for each vertex. Such a mesh is drawn through SplitHomogeneous.
  std::span<const float> w() const { return w_; }
  bool has_uvs() const { return has_uvs_; }
  // Empty, unless the mesh has second uvs or tangents.
  std::span<const VertexExtras> extras() const { return extras_; }
  bool has_second_uvs() const { return has_second_uvs_; }
  bool has_tangents() const { return has_tangents_; }
  // A vertex's (u, v, 0) in set 0 or 1. Requires that the mesh has the set, unless that is 0.
  Vector3 UvOf(uint32_t vertex, int set) const {
    const auto [u, v] = set == 0 ? vertices_[vertex].uv : extras_[vertex].second_uv;
    return {u, v};
  }
  bool has_normals() const { return has_normals_; }

  std::array<Vector3, 3> CornersOf(uint32_t number) const {
    const auto& [a, b, c] = primitives_[number];
    return {ToVector(vertices_[a].position), ToVector(vertices_[b].position),
            ToVector(vertices_[c].position)};
  }
  std::array<Vector4, 3> CornersIn(const Matrix4& space_from_model, uint32_t number) const {
    const auto [a, b, c] = CornersOf(number);
    return {space_from_model * Point(a), space_from_model * Point(b), space_from_model * Point(c)};
  }
  bool HasArea(uint32_t number) const {
    const auto [a, b, c] = CornersOf(number);
    return AreaVector(a, b, c) != Vector3{};
  }
  uint32_t triangles_with_area() const { return triangles_with_area_; }

  std::span<const Cluster> clusters() const { return clusters_; }
  // One for each cluster. They are kept apart from the clusters, so that culling reads little
  // memory.
  std::span<const FloatBox> cluster_bounds() const { return cluster_bounds_; }
  // An octree whose items are the clusters, each by its number. Empty unless they are of triangles.
  const Octree& octree() const { return octree_; }

  // Bounds around all that can be drawn. The sphere has the box's centre.
  const Box& box() const { return box_; }
  const Sphere& sphere() const { return sphere_; }

  size_t ResidentBytes() const;

 private:
  void DeriveNormals();
  void DeriveBounds();

  std::string name_;
  Primitive primitive_;
  std::vector<Vertex> vertices_;
  // With a spare entry at the end, since the shader loads four indices to get a triangle's three.
  std::vector<Corners> primitives_;
  std::vector<VertexColor> colors_;
  std::vector<Float3> face_colors_;
  std::vector<float> w_;
  std::vector<VertexExtras> extras_;
  bool has_second_uvs_, has_tangents_, has_alphas_, has_uvs_, has_normals_;
  uint32_t triangles_with_area_ = 0;
  std::vector<Cluster> clusters_;
  std::vector<FloatBox> cluster_bounds_;
  Octree octree_;
  Box box_;
  Sphere sphere_;
};

}  // namespace frustum
