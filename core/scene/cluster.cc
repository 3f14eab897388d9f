#include "core/scene/cluster.h"

#include <meshoptimizer.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace frustum {
namespace {

// meshoptimizer works on one thread, and takes quadratic time around a vertex that many triangles
// share. Giving it the mesh in regions of this many triangles cures both.
constexpr size_t kRegionSize = 4096;

struct PlacedPrimitive {
  Float3 center;
  uint32_t number;
};

std::vector<PlacedPrimitive> DrawablePrimitives(std::span<const Vertex> vertices,
                                                std::span<const Corners> primitives,
                                                Primitive kind) {
  std::vector<PlacedPrimitive> placed;
  placed.reserve(primitives.size());
  for (uint32_t number = 0; number < primitives.size(); ++number) {
    const Vector3 a = ToVector(vertices[primitives[number][0]].position);
    const Vector3 b = ToVector(vertices[primitives[number][1]].position);
    const Vector3 c = ToVector(vertices[primitives[number][2]].position);
    if (kind == Primitive::kTriangles && AreaVector(a, b, c) == Vector3{}) continue;
    placed.push_back({ToFloats((a + b + c) / 3), number});
  }
  return placed;
}

// Reorders the primitives, by halving along the longest axis, until each run of `size` is a compact
// region.
void SortIntoRegions(std::span<PlacedPrimitive> primitives, size_t size,
                     const std::stop_token& stop) {
  if (stop.stop_requested()) return;
  if (primitives.size() <= size) {
    std::ranges::sort(primitives, {}, &PlacedPrimitive::number);
    return;
  }
  Box box;
  for (const PlacedPrimitive& primitive : primitives) box.Include(ToVector(primitive.center));
  const Float3 extent = ToFloats(box.HalfSize());
  const auto axis = std::ranges::max_element(extent) - extent.begin();

  const size_t regions = (primitives.size() + size - 1) / size;
  const auto middle = static_cast<ptrdiff_t>(regions / 2 * size);
  std::nth_element(primitives.begin(), primitives.begin() + middle, primitives.end(),
                   [axis](const PlacedPrimitive& a, const PlacedPrimitive& b) {
                     return std::tie(a.center[axis], a.number) < std::tie(b.center[axis], b.number);
                   });
  tbb::parallel_invoke([&] { SortIntoRegions(primitives.first(middle), size, stop); },
                       [&] { SortIntoRegions(primitives.subspan(middle), size, stop); });
}

// Lines and points share too few vertices to be worth welding: each corner gets its own.
Cluster ClusterOfStrokes(std::span<const Vertex> vertices, std::span<const Corners> primitives,
                         int corners, std::span<const PlacedPrimitive> region) {
  Cluster cluster{};
  cluster.primitive_count = static_cast<int>(region.size());
  cluster.vertex_count = corners * cluster.primitive_count;
  for (int p = 0; p < cluster.primitive_count; ++p) {
    cluster.mesh_primitive[p] = region[p].number;
    for (int k = 0; k < 3; ++k) {
      const int v = corners * p + std::min(k, corners - 1);
      cluster.corners[k][p] = static_cast<uint8_t>(v);
      cluster.SetPosition(v, vertices[primitives[region[p].number][k]].position);
    }
  }
  return cluster;
}

// A region as a mesh of its own, in which corners at one position are one vertex even where their
// normals or texture coordinates differ.
struct WeldedRegion {
  std::vector<Float3> positions;
  std::vector<uint32_t> indices;
};

WeldedRegion Weld(std::span<const Vertex> vertices, std::span<const Corners> triangles,
                  std::span<const PlacedPrimitive> region) {
  std::vector<Float3> corners;
  corners.reserve(3 * region.size());
  for (const PlacedPrimitive& triangle : region) {
    for (const uint32_t index : triangles[triangle.number])
      corners.push_back(vertices[index].position);
  }
  WeldedRegion welded;
  welded.indices.resize(corners.size());
  welded.positions.resize(meshopt_generateVertexRemap(welded.indices.data(), nullptr,
                                                      corners.size(), corners.data(),
                                                      corners.size(), sizeof(Float3)));
  for (size_t i = 0; i < corners.size(); ++i) welded.positions[welded.indices[i]] = corners[i];
  return welded;
}

// meshoptimizer reorders triangles without saying where each went. This finds one again by its
// corners, among those that start at the same vertex.
class TriangleFinder {
 public:
  explicit TriangleFinder(const WeldedRegion& region)
      : indices_(region.indices),
        first_(region.positions.size(), kEnd),
        next_(region.indices.size() / 3) {
    for (auto t = static_cast<uint32_t>(next_.size()); t-- > 0;) {
      next_[t] = std::exchange(first_[indices_[size_t{3} * t]], t);
    }
  }

  // Returns each triangle only once, so that duplicates keep their own numbers.
  uint32_t Take(const Corners& corners) {
    uint32_t* link = &first_[corners[0]];
    while (!std::equal(corners.begin(), corners.end(), &indices_[size_t{3} * *link])) {
      link = &next_[*link];
    }
    return std::exchange(*link, next_[*link]);
  }

 private:
  static constexpr uint32_t kEnd = ~uint32_t{0};
  std::span<const uint32_t> indices_;
  std::vector<uint32_t> first_;
  std::vector<uint32_t> next_;
};

std::vector<Cluster> ClusterRegion(const WeldedRegion& welded,
                                   std::span<const PlacedPrimitive> region) {
  std::vector<meshopt_Meshlet> meshlets(meshopt_buildMeshletsBound(
      welded.indices.size(), Cluster::kMaxVertices, Cluster::kMaxPrimitives));
  std::vector<uint32_t> meshlet_vertices(meshlets.size() * Cluster::kMaxVertices);
  std::vector<uint8_t> meshlet_corners(meshlets.size() * Cluster::kMaxPrimitives * 3);
  meshlets.resize(meshopt_buildMeshlets(
      meshlets.data(), meshlet_vertices.data(), meshlet_corners.data(), welded.indices.data(),
      welded.indices.size(), welded.positions[0].data(), welded.positions.size(), sizeof(Float3),
      Cluster::kMaxVertices, Cluster::kMaxPrimitives, /*cone_weight=*/0));

  TriangleFinder finder(welded);
  std::vector<Cluster> clusters(meshlets.size());
  for (size_t m = 0; m < meshlets.size(); ++m) {
    Cluster& cluster = clusters[m];
    cluster.vertex_count = static_cast<int>(meshlets[m].vertex_count);
    cluster.primitive_count = static_cast<int>(meshlets[m].triangle_count);
    const uint32_t* vertices = &meshlet_vertices[meshlets[m].vertex_offset];
    const uint8_t* corners = &meshlet_corners[meshlets[m].triangle_offset];
    for (int v = 0; v < Cluster::kMaxVertices; ++v) {
      cluster.SetPosition(v, welded.positions[vertices[v < cluster.vertex_count ? v : 0]]);
    }
    for (int t = 0; t < cluster.primitive_count; ++t, corners += 3) {
      for (int k = 0; k < 3; ++k) cluster.corners[k][t] = corners[k];
      const Corners triangle = {vertices[corners[0]], vertices[corners[1]], vertices[corners[2]]};
      cluster.mesh_primitive[t] = region[finder.Take(triangle)].number;
    }
  }
  return clusters;
}

}  // namespace

ClusterBounds BoundsOf(const Cluster& cluster) {
  Box box;
  for (int v = 0; v < cluster.vertex_count; ++v) box.Include(cluster.Position(v));
  return {ToFloats(box.min), ToFloats(box.max)};
}

std::vector<Cluster> BuildClusters(std::span<const Vertex> vertices,
                                   std::span<const Corners> primitives, Primitive kind,
                                   const std::stop_token& stop) {
  if (stop.stop_requested()) return {};
  const bool faces = kind == Primitive::kTriangles;
  const size_t size = faces ? kRegionSize : Cluster::kMaxVertices / CornerCount(kind);
  std::vector<PlacedPrimitive> placed = DrawablePrimitives(vertices, primitives, kind);
  SortIntoRegions(placed, size, stop);

  std::vector<std::vector<Cluster>> regions((placed.size() + size - 1) / size);
  tbb::parallel_for(size_t{0}, regions.size(), [&](size_t i) {
    if (stop.stop_requested()) return;
    const auto region =
        std::span(placed).subspan(i * size, std::min(size, placed.size() - i * size));
    regions[i] =
        faces ? ClusterRegion(Weld(vertices, primitives, region), region)
              : std::vector{ClusterOfStrokes(vertices, primitives, CornerCount(kind), region)};
  });

  std::vector<Cluster> clusters;
  clusters.reserve(std::accumulate(regions.begin(), regions.end(), size_t{0},
                                   [](size_t sum, const auto& r) { return sum + r.size(); }));
  for (const std::vector<Cluster>& region : regions) {
    clusters.insert(clusters.end(), region.begin(), region.end());
  }
  return clusters;
}

}  // namespace frustum
