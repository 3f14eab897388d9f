#include "core/raster/binning.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <numeric>

namespace frustum {
namespace {

// Less work than this is not worth handing to another thread.
constexpr size_t kInstancesPerTask = 256;
constexpr size_t kLeastClustersPerSlice = 256;
constexpr size_t kSlicesPerThread = 4;

// Bounds the bins' memory for each cluster, whatever the size of the image.
constexpr size_t kMostTilesListed = 32;

}  // namespace

void ClusterBins::Fill(const Scene& scene, const Camera& camera, Cull cull, const SampleGrid& grid,
                       const TileGrid& tiles, const std::stop_token& stop) {
  tiles_ = tiles;
  Place(scene, camera, cull, grid);

  const size_t clusters = cluster_ends_.empty() ? 0 : cluster_ends_.back();
  const size_t slices = std::clamp(clusters / kLeastClustersPerSlice, size_t{1},
                                   kSlicesPerThread * tbb::this_task_arena::max_concurrency());
  slices_.resize(slices);
  tbb::parallel_for(size_t{0}, slices, [&](size_t i) {
    CullClusters(clusters * i / slices, clusters * (i + 1) / slices, grid, stop, slices_[i]);
    SortIntoTiles(slices_[i]);
  });
}

void ClusterBins::Place(const Scene& scene, const Camera& camera, Cull cull,
                        const SampleGrid& grid) {
  const std::span<const Instance> instances = scene.instances();
  const Matrix4 clip_from_world = camera.ClipFromWorld();
  const bool mirrors = camera.Mirrors();
  placements_.resize(instances.size());
  cluster_ends_.resize(instances.size());
  tbb::parallel_for(
      tbb::blocked_range<size_t>(0, instances.size(), kInstancesPerTask), [&](const auto& range) {
        for (size_t i = range.begin(); i < range.end(); ++i) {
          const Instance& instance = instances[i];
          placements_[i] = Placement::Of(instance, clip_from_world, mirrors, cull);
          const bool in_view =
              ProjectBox(instance.mesh->box(), placements_[i].clip_from_model, grid).has_value();
          cluster_ends_[i] = in_view ? instance.mesh->clusters().size() : 0;
        }
      });
  std::partial_sum(cluster_ends_.begin(), cluster_ends_.end(), cluster_ends_.begin());
}

void ClusterBins::CullClusters(size_t first, size_t end, const SampleGrid& grid,
                               const std::stop_token& stop, Slice& slice) const {
  slice.clusters.clear();
  for (size_t next = first; next < end && !stop.stop_requested();) {
    const auto instance_end = std::ranges::upper_bound(cluster_ends_, next);
    const Placement& placement = placements_[instance_end - cluster_ends_.begin()];
    const Mesh& mesh = *placement.instance->mesh;
    const size_t instance_first = *instance_end - mesh.clusters().size();
    for (; next < std::min(end, *instance_end); ++next) {
      const size_t i = next - instance_first;
      if (const auto bounds =
              ProjectBox(mesh.cluster_bounds()[i].ToBox(), placement.clip_from_model, grid)) {
        slice.clusters.push_back({&mesh.clusters()[i], &placement, *bounds});
      }
    }
  }
}

// A counting sort, run backwards so that each tile's entries end up in order.
void ClusterBins::SortIntoTiles(Slice& slice) const {
  const int columns = tiles_.Columns();
  const auto for_each_entry = [&](const auto& listed, const auto& wide) {
    for (auto i = static_cast<uint32_t>(slice.clusters.size()); i-- > 0;) {
      const PixelRect tiles = tiles_.TilesOf(slice.clusters[i].bounds.pixels);
      if (tiles.Area() > kMostTilesListed) {
        wide(i);
        continue;
      }
      for (int row = tiles.top; row < tiles.bottom; ++row) {
        for (int column = tiles.left; column < tiles.right; ++column)
          listed(row * columns + column, i);
      }
    }
  };

  slice.wide.clear();
  slice.starts.assign(columns * tiles_.Rows() + 1, 0);
  for_each_entry([&](int tile, uint32_t) { ++slice.starts[tile]; },
                 [&](uint32_t i) { slice.wide.push_back(i); });
  std::ranges::reverse(slice.wide);
  std::partial_sum(slice.starts.begin(), slice.starts.end(), slice.starts.begin());
  slice.entries.resize(slice.starts.back());
  for_each_entry([&](int tile, uint32_t i) { slice.entries[--slice.starts[tile]] = i; },
                 [](uint32_t) {});
}

void ClusterBins::Collect(int column, int row, std::vector<const BinnedCluster*>& clusters) const {
  clusters.clear();
  const PixelRect pixels = tiles_.PixelsOf(column, row);
  for (const Slice& slice : slices_) {
    for (const uint32_t i : slice.wide) {
      const BinnedCluster& cluster = slice.clusters[i];
      if (!Intersect(cluster.bounds.pixels, pixels).Empty()) clusters.push_back(&cluster);
    }
  }
  const int tile = row * tiles_.Columns() + column;
  for (const Slice& slice : slices_) {
    for (uint32_t e = slice.starts[tile]; e < slice.starts[tile + 1]; ++e) {
      clusters.push_back(&slice.clusters[slice.entries[e]]);
    }
  }
}

size_t ClusterBins::CapacityBytes() const {
  size_t bytes = placements_.capacity() * (sizeof(Placement) + sizeof(size_t));
  for (const Slice& slice : slices_) {
    bytes += slice.clusters.capacity() * sizeof(BinnedCluster) +
             (slice.starts.capacity() + slice.entries.capacity() + slice.wide.capacity()) *
                 sizeof(uint32_t);
  }
  return bytes;
}

}  // namespace frustum
