#include "core/scene/mesh.h"

#include <algorithm>

#include "core/scene/back_faces.h"
#include "core/work/checkpoint.h"
#include "system/huge_pages.h"
#include "system/precondition.h"

namespace frustum {
namespace {

template <typename T, size_t N>
void CopyItem(std::span<const T> flat, size_t item, std::array<T, N>& to) {
  if (!flat.empty()) std::copy_n(&flat[N * item], N, to.begin());
}

// The shader reads a point cloud's lists in no order. On small pages, nearly every such read would
// also have to wait for the page tables.
template <typename T>
std::vector<T> OnHugePages(size_t count, const T& value = {}) {
  std::vector<T> list;
  list.reserve(count);
  PreferHugePages(list.data(), count * sizeof(T));
  list.resize(count, value);
  return list;
}

}  // namespace

Mesh::Mesh(const MeshArrays& arrays, std::string name)
    : name_(std::move(name)),
      primitive_(arrays.primitive),
      vertices_(OnHugePages<Vertex>(arrays.positions.size() / 3)),
      primitives_(
          OnHugePages<Corners>((arrays.indices.empty() ? vertices_.size() : arrays.indices.size()) /
                                   CornerCount(primitive_) +
                               1)),
      colors_(OnHugePages<VertexColor>(std::max(arrays.colors.size() / 3, arrays.alphas.size()),
                                       {{1, 1, 1}, 1})),
      face_colors_(arrays.face_colors.size() / 3),
      w_(arrays.w.begin(), arrays.w.end()),
      extras_(std::max(arrays.second_uvs.size() / 2, arrays.tangents.size() / 4)),
      has_second_uvs_(!arrays.second_uvs.empty()),
      has_tangents_(!arrays.tangents.empty()),
      has_alphas_(std::ranges::any_of(arrays.alphas, [](float alpha) { return alpha < 1; })),
      has_uvs_(!arrays.uvs.empty()),
      has_normals_(!arrays.normals.empty() || primitive_ == Primitive::kTriangles) {
  FRUSTUM_REQUIRE(arrays.normals.empty() || arrays.normals.size() == 3 * vertices_.size());
  FRUSTUM_REQUIRE(arrays.colors.empty() || arrays.colors.size() == 3 * vertices_.size());
  FRUSTUM_REQUIRE(arrays.face_colors.empty() ||
                  (arrays.colors.empty() && arrays.face_colors.size() == 3 * primitives().size()));
  FRUSTUM_REQUIRE(arrays.uvs.empty() || arrays.uvs.size() == 2 * vertices_.size());
  FRUSTUM_REQUIRE(arrays.alphas.empty() || arrays.alphas.size() == vertices_.size());
  FRUSTUM_REQUIRE(!has_second_uvs_ || arrays.second_uvs.size() == 2 * vertices_.size());
  FRUSTUM_REQUIRE(!has_tangents_ || arrays.tangents.size() == 4 * vertices_.size());
  FRUSTUM_REQUIRE(arrays.w.empty() || arrays.w.size() == vertices_.size());
  FRUSTUM_REQUIRE(arrays.indices.empty() || std::ranges::max(arrays.indices) < vertices_.size());
  for (size_t v = 0; v < vertices_.size(); ++v) {
    Checkpoint();
    CopyItem(arrays.positions, v, vertices_[v].position);
    CopyItem(arrays.normals, v, vertices_[v].normal);
    CopyItem(arrays.uvs, v, vertices_[v].uv);
  }
  for (size_t v = 0; v < colors_.size(); ++v) CopyItem(arrays.colors, v, colors_[v].rgb);
  for (size_t v = 0; v < arrays.alphas.size(); ++v) colors_[v].alpha = arrays.alphas[v];
  for (size_t v = 0; v < extras_.size(); ++v) {
    CopyItem(arrays.second_uvs, v, extras_[v].second_uv);
    std::array<float, 4> tangent{};
    CopyItem(arrays.tangents, v, tangent);
    extras_[v].tangent = {tangent[0], tangent[1], tangent[2]};
    extras_[v].handedness = tangent[3] < 0 ? -1 : 1;
  }
  const uint32_t corners = CornerCount(primitive_);
  for (uint32_t p = 0; p < primitives().size(); ++p) {
    Checkpoint();
    if (!face_colors_.empty()) CopyItem(arrays.face_colors, p, face_colors_[p]);
    for (uint32_t k = 0; k < 3; ++k) {
      const uint32_t i = corners * p + std::min(k, corners - 1);
      primitives_[p][k] = arrays.indices.empty() ? i : arrays.indices[i];
    }
  }
  if (arrays.normals.empty() && has_normals_) DeriveNormals();
  clusters_ = BuildClusters(vertices_, primitives(), primitive_);
  DeriveBounds();
}

void Mesh::DeriveNormals() {
  const auto area_of = [&](uint32_t triangle) {
    const auto [a, b, c] = CornersOf(triangle);
    return AreaVector(a, b, c);
  };
  std::vector<Vector3> sums(vertices_.size());
  std::vector<double> areas(vertices_.size());
  for (uint32_t t = 0; t < primitives().size(); ++t) {
    Checkpoint();
    const Vector3 area = area_of(t);
    const double size = Length(area);
    for (const uint32_t v : primitives_[t]) {
      sums[v] = sums[v] + area;
      areas[v] += size;
    }
  }
  // A face that is listed with both windings cancels itself. Where much has cancelled, only the
  // side that is listed first counts.
  std::vector<bool> cancels(vertices_.size());
  for (size_t v = 0; v < vertices_.size(); ++v) cancels[v] = Length(sums[v]) < 0.5 * areas[v];
  const std::vector<bool> is_back = FindBackFaces(vertices_, primitives(), cancels);
  for (uint32_t t = 0; t < primitives().size(); ++t) {
    Checkpoint();
    if (!is_back[t]) continue;
    for (const uint32_t v : primitives_[t]) {
      if (cancels[v]) sums[v] = sums[v] - area_of(t);
    }
  }
  for (size_t v = 0; v < vertices_.size(); ++v) {
    Checkpoint();
    vertices_[v].normal = ToFloats(Unit(sums[v]));
  }
}

void Mesh::DeriveBounds() {
  cluster_bounds_.reserve(clusters_.size());
  std::vector<Octree::Entry> items;
  for (const Cluster& cluster : clusters_) {
    Checkpoint();
    const Box box = cluster_bounds_.emplace_back(BoundsOf(cluster)).ToBox();
    box_.Include(box);
    if (primitive_ != Primitive::kTriangles) continue;
    items.push_back(
        {box, static_cast<uint32_t>(cluster.primitive_count), static_cast<uint32_t>(items.size())});
    triangles_with_area_ += cluster.primitive_count;
  }
  octree_ = Octree(std::move(items));
  if (box_.Empty()) return;

  sphere_.center = box_.Center();
  double squared_radius = 0;
  for (const Cluster& cluster : clusters_) {
    Checkpoint();
    for (int v = 0; v < cluster.vertex_count; ++v) {
      const Vector3 arm = cluster.Position(v) - sphere_.center;
      squared_radius = std::max(squared_radius, Dot(arm, arm));
    }
  }
  sphere_.radius = std::sqrt(squared_radius);
}

size_t Mesh::ResidentBytes() const {
  return sizeof(Mesh) + vertices().size_bytes() + primitives().size_bytes() +
         colors().size_bytes() + face_colors().size_bytes() + w().size_bytes() +
         extras().size_bytes() + clusters().size_bytes() + cluster_bounds().size_bytes() +
         octree_.ResidentBytes();
}

}  // namespace frustum
