#include "core/scene/mesh.h"

#include <algorithm>

namespace frustum {
namespace {

template <typename T, size_t N>
void CopyItem(std::span<const T> flat, size_t item, std::array<T, N>& to) {
  if (!flat.empty()) std::copy_n(&flat[N * item], N, to.begin());
}

}  // namespace

Mesh::Mesh(const MeshArrays& arrays)
    : vertices_(arrays.positions.size() / 3),
      triangles_((arrays.indices.empty() ? vertices_.size() : arrays.indices.size()) / 3),
      colors_(arrays.colors.size() / 3),
      has_uvs_(!arrays.uvs.empty()) {
  for (size_t v = 0; v < vertices_.size(); ++v) {
    CopyItem(arrays.positions, v, vertices_[v].position);
    CopyItem(arrays.normals, v, vertices_[v].normal);
    CopyItem(arrays.uvs, v, vertices_[v].uv);
  }
  for (size_t v = 0; v < colors_.size(); ++v) CopyItem(arrays.colors, v, colors_[v].rgb);
  for (uint32_t t = 0; t < triangles_.size(); ++t) {
    triangles_[t] = {3 * t, 3 * t + 1, 3 * t + 2};
    CopyItem(arrays.indices, t, triangles_[t]);
  }
  if (arrays.normals.empty()) DeriveNormals();
  clusters_ = BuildClusters(vertices_, triangles_);
  DeriveBounds();
}

void Mesh::DeriveNormals() {
  std::vector<Vector3> sums(vertices_.size());
  for (const auto& [a, b, c] : triangles_) {
    const Vector3 area =
        AreaVector(ToVector(vertices_[a].position), ToVector(vertices_[b].position),
                   ToVector(vertices_[c].position));
    for (const uint32_t v : {a, b, c}) sums[v] = sums[v] + area;
  }
  for (size_t v = 0; v < vertices_.size(); ++v) vertices_[v].normal = ToFloats(Unit(sums[v]));
}

void Mesh::DeriveBounds() {
  cluster_bounds_.reserve(clusters_.size());
  for (const Cluster& cluster : clusters_) {
    const ClusterBounds& bounds = cluster_bounds_.emplace_back(BoundsOf(cluster));
    box_.Include(ToVector(bounds.min));
    box_.Include(ToVector(bounds.max));
  }
  if (box_.Empty()) return;

  sphere_.center = box_.Center();
  double squared_radius = 0;
  for (const Cluster& cluster : clusters_) {
    for (int v = 0; v < cluster.vertex_count; ++v) {
      const Vector3 arm = cluster.Position(v) - sphere_.center;
      squared_radius = std::max(squared_radius, Dot(arm, arm));
    }
  }
  sphere_.radius = std::sqrt(squared_radius);
}

size_t Mesh::ResidentBytes() const {
  return sizeof(Mesh) + vertices().size_bytes() + triangles().size_bytes() + colors().size_bytes() +
         clusters().size_bytes() + cluster_bounds().size_bytes();
}

}  // namespace frustum
