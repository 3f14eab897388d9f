#include "core/scene/cluster.h"

#include <meshoptimizer.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "core/work/checkpoint.h"
#include "system/huge_pages.h"

namespace frustum {
namespace {

// Regions are welded and divided one on each thread, within the cache.
constexpr size_t kRegionSize = size_t{64} * Cluster::kMaxPrimitives;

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
    Checkpoint();
    const Vector3 a = ToVector(vertices[primitives[number][0]].position);
    const Vector3 b = ToVector(vertices[primitives[number][1]].position);
    const Vector3 c = ToVector(vertices[primitives[number][2]].position);
    if (kind == Primitive::kTriangles && AreaVector(a, b, c) == Vector3{}) continue;
    placed.push_back({ToFloats((a + b + c) / 3), number});
  }
  return placed;
}

// Reorders more than `unit` primitives so that the first are those lowest on their longest axis.
// Returns how many that is: a whole number of units, and about half.
size_t Halve(std::span<PlacedPrimitive> primitives, size_t unit) {
  FloatBox centers;
  for (const PlacedPrimitive& primitive : primitives) centers.Include(primitive.center);
  const int axis = centers.LongestAxis();
  const size_t half = (primitives.size() + unit - 1) / unit / 2 * unit;
  std::nth_element(primitives.begin(), primitives.begin() + static_cast<ptrdiff_t>(half),
                   primitives.end(), [axis](const PlacedPrimitive& a, const PlacedPrimitive& b) {
                     Checkpoint();
                     return std::tie(a.center[axis], a.number) < std::tie(b.center[axis], b.number);
                   });
  return half;
}

// Reorders the primitives until each run of `size` is a compact region.
void SortIntoRegions(std::span<PlacedPrimitive> primitives, size_t size) {
  if (primitives.size() <= size) return;
  const size_t half = Halve(primitives, size);
  tbb::parallel_invoke([&] { SortIntoRegions(primitives.first(half), size); },
                       [&] { SortIntoRegions(primitives.subspan(half), size); });
}

// Lines and points share too few vertices to be worth welding: each corner gets its own.
Cluster ClusterOfStrokes(std::span<const Vertex> vertices, std::span<const Corners> primitives,
                         int corners, std::span<PlacedPrimitive> region) {
  std::ranges::sort(region, {}, &PlacedPrimitive::number);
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

// Divides a region of triangles into clusters. Corners at one position are one vertex there, even
// where their normals or texture coordinates differ.
class RegionDivider {
 public:
  RegionDivider(std::span<const Vertex> vertices, std::span<const Corners> triangles,
                std::span<PlacedPrimitive> region) {
    std::ranges::sort(region, {}, &PlacedPrimitive::number);
    numbers_.reserve(region.size());
    corners_.reserve(3 * region.size());
    for (PlacedPrimitive& triangle : region) {
      for (const uint32_t index : triangles[triangle.number])
        corners_.push_back(vertices[index].position);
      numbers_.push_back(std::exchange(triangle.number, static_cast<uint32_t>(numbers_.size())));
    }
    welded_.resize(corners_.size());
    seen_.resize(meshopt_generateVertexRemap(welded_.data(), nullptr, corners_.size(),
                                             corners_.data(), corners_.size(), sizeof(Float3)));
    Divide(region);
  }

  std::vector<Cluster> clusters;

 private:
  void Divide(std::span<PlacedPrimitive> part) {
    if (part.size() <= Cluster::kMaxPrimitives && TryAsCluster(part)) return;
    const size_t half =
        Halve(part, part.size() > Cluster::kMaxPrimitives ? Cluster::kMaxPrimitives : 1);
    Divide(part.first(half));
    Divide(part.subspan(half));
  }

  // Adds the triangles as one cluster. Returns false, and adds none, if they have too many
  // vertices.
  bool TryAsCluster(std::span<PlacedPrimitive> part) {
    std::ranges::sort(part, {}, &PlacedPrimitive::number);
    ++tries_;
    Cluster cluster{};
    for (const PlacedPrimitive& triangle : part) {
      const int t = cluster.primitive_count++;
      cluster.mesh_primitive[t] = numbers_[triangle.number];
      for (size_t k = 0; k < 3; ++k) {
        const size_t corner = size_t{3} * triangle.number + k;
        Sighting& seen = seen_[welded_[corner]];
        if (seen.in_try != tries_) {
          if (cluster.vertex_count == Cluster::kMaxVertices) return false;
          seen = {tries_, static_cast<uint8_t>(cluster.vertex_count)};
          cluster.SetPosition(cluster.vertex_count++, corners_[corner]);
        }
        cluster.corners[k][t] = seen.as_vertex;
      }
    }
    for (int v = cluster.vertex_count; v < Cluster::kMaxVertices; ++v)
      cluster.SetPosition(v, ToFloats(cluster.Position(0)));
    clusters.push_back(cluster);
    return true;
  }

  // Which call of TryAsCluster met a vertex, and the number that it gave it in its cluster.
  struct Sighting {
    uint32_t in_try;
    uint8_t as_vertex;
  };

  // Each triangle's number in the mesh, by its number within the region.
  std::vector<uint32_t> numbers_;
  std::vector<Float3> corners_;
  std::vector<uint32_t> welded_;  // The welded vertex at each corner.
  std::vector<Sighting> seen_;    // The latest sighting of each welded vertex.
  uint32_t tries_ = 0;
};

}  // namespace

FloatBox BoundsOf(const Cluster& cluster) {
  FloatBox box;
  for (int v = 0; v < cluster.vertex_count; ++v)
    box.Include(Float3{cluster.x[v], cluster.y[v], cluster.z[v]});
  return box;
}

std::vector<Cluster> BuildClusters(std::span<const Vertex> vertices,
                                   std::span<const Corners> primitives, Primitive kind) {
  const bool faces = kind == Primitive::kTriangles;
  const size_t size = faces ? kRegionSize : Cluster::kMaxVertices / CornerCount(kind);
  std::vector<PlacedPrimitive> placed = DrawablePrimitives(vertices, primitives, kind);
  SortIntoRegions(placed, size);

  const auto clusters_of = [&](std::span<PlacedPrimitive> region) {
    return faces ? RegionDivider(vertices, primitives, region).clusters
                 : std::vector{ClusterOfStrokes(vertices, primitives, CornerCount(kind), region)};
  };
  // For a tiny mesh, a parallel loop would cost more than the work.
  if (!placed.empty() && placed.size() <= std::min<size_t>(size, Cluster::kMaxPrimitives))
    return clusters_of(placed);

  std::vector<std::vector<Cluster>> regions((placed.size() + size - 1) / size);
  tbb::parallel_for(size_t{0}, regions.size(), [&](size_t i) {
    Checkpoint();
    regions[i] =
        clusters_of(std::span(placed).subspan(i * size, std::min(size, placed.size() - i * size)));
  });

  std::vector<Cluster> clusters;
  clusters.reserve(std::accumulate(regions.begin(), regions.end(), size_t{0},
                                   [](size_t sum, const auto& r) { return sum + r.size(); }));
  PreferHugePages(clusters.data(), clusters.capacity() * sizeof(Cluster));
  for (const std::vector<Cluster>& region : regions) {
    Checkpoint();
    clusters.insert(clusters.end(), region.begin(), region.end());
  }
  return clusters;
}

}  // namespace frustum
