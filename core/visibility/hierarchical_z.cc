#include "core/visibility/hierarchical_z.h"

#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <cstring>
#include <memory_resource>

#include "core/raster/cluster_setup.h"
#include "core/raster/tile_kernels.h"
#include "core/scene/outline.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

// The part of an octree that has been looked into, as this frame's camera sees it. The first tile
// to reach a cube projects what is in it, and the others find that done.
struct OpenCube {
  struct Entry {
    ClusterInView in_view;  // With no cluster for a cube or an instance.
    const Octree::Entry* source;
    OpenCube* inside = nullptr;  // Tiles share it through std::atomic_ref.
  };

  std::span<Entry> entries;  // Those in view, nearest first.
  uint64_t triangles_out_of_view = 0;
};

// One thread's memory for what needs no destructor. It is all freed at once.
struct alignas(64) CubeMemory {
  template <typename T>
  T* Take(size_t count = 1) {
    static_assert(std::is_trivially_destructible_v<T>);
    return static_cast<T*>(blocks.allocate(count * sizeof(T), alignof(T)));
  }

  std::pmr::monotonic_buffer_resource blocks{size_t{16} << 10};
};

// Keeps the order of entries that are equally near.
void SortNearestFirst(std::span<OpenCube::Entry> entries) {
  constexpr size_t kFew = 16;
  if (entries.size() > kFew) {
    std::ranges::sort(entries, {}, [](const OpenCube::Entry& entry) {
      return std::pair(-entry.in_view.bounds.nearest, entry.source);
    });
    return;
  }
  // Counting the entries that come before each takes no branch that cannot be foreseen.
  std::array<float, kFew> nearest = {};
  std::array<int, kFew> place = {};
  const auto count = static_cast<int>(entries.size());
  for (int i = 0; i < count; ++i) nearest[i] = entries[i].in_view.bounds.nearest;
  for (int other = 0; other < count; ++other) {
    for (int i = 0; i < int{kFew}; ++i) {
      place[i] +=
          int{nearest[other] > nearest[i]} | (int{nearest[other] == nearest[i]} & int{other < i});
    }
  }
  alignas(OpenCube::Entry) std::array<std::byte, kFew * sizeof(OpenCube::Entry)> unsorted;
  std::memcpy(unsorted.data(), entries.data(), entries.size_bytes());
  for (int i = 0; i < count; ++i)
    std::memcpy(&entries[place[i]], &unsorted[i * sizeof(OpenCube::Entry)],
                sizeof(OpenCube::Entry));
}

class HierarchicalZ final : public VisibilityMethod {
 public:
  HierarchicalZ(const View& view, const Octree& octree)
      : view_(view),
        octree_(octree),
        painter_(view, EarlyRejection::kOn),
        memory_(tbb::this_task_arena::max_concurrency()),
        root_(Project(octree.Root(), nullptr, memory_[0])) {}

  void Fill(Tile& tile, TileWork& work) override { FillSamples({&tile, 1}, work); }

  void FillSamples(std::span<Tile> tiles, TileWork& work) override {
    if (!tiles[0].drawable.Empty()) Walk(root_, tiles, work);
  }

  void AddTotals(FrameStats& stats) const override { CountSkipped(root_, stats); }

 private:
  static bool IsHidden(const ScreenBounds& bounds, std::span<Tile> tiles) {
    return std::ranges::all_of(tiles, [&](Tile& tile) {
      return !tile.blank && IsOccluded(bounds.pixels, bounds.nearest, tile);
    });
  }

  void Walk(OpenCube& cube, std::span<Tile> tiles, TileWork& work) {
    const PixelRect drawable = tiles[0].drawable;
    constexpr size_t kAtOnce = 32;
    for (std::span rest(cube.entries); !rest.empty();) {
      // Listed without branches, since which entries touch the tile cannot be foreseen.
      std::array<OpenCube::Entry*, kAtOnce + 1> touching;
      size_t count = 0;
      const size_t taken = std::min(rest.size(), kAtOnce);
      for (OpenCube::Entry& entry : rest.first(taken)) {
        touching[count] = &entry;
        count += entry.in_view.bounds.pixels.Touches(drawable) ? 1 : 0;
      }
      rest = rest.subspan(taken);
      const Cluster* fetched = nullptr;
      for (size_t i = 0; i < count; ++i) {
        const ClusterInView& entry = touching[i]->in_view;
        if (IsHidden(entry.bounds, tiles)) continue;
        Checkpoint();
        if (entry.cluster == nullptr) {
          Walk(Open(*touching[i], work), tiles, work);
          continue;
        }
        if (entry.cluster != fetched) entry.cluster->Prefetch();
        fetched = i + 1 < count ? touching[i + 1]->in_view.cluster : nullptr;
        if (fetched != nullptr) fetched->Prefetch();
        const uint64_t before = work.stats.triangles_transformed;
        painter_.Draw(entry, tiles, work.triangles, work.stats);
        work.stats.triangles_culled_by_occlusion -= work.stats.triangles_transformed - before;
      }
    }
  }

  OpenCube& Open(OpenCube::Entry& entry, TileWork& work) {
    const std::atomic_ref shared(entry.inside);
    OpenCube* known = shared.load(std::memory_order_acquire);
    if (known != nullptr) return *known;

    CubeMemory& memory = memory_[work.thread];
    const Placement* placement = entry.in_view.placement;
    std::span<const Octree::Entry> sources;
    if (placement != nullptr) {
      sources = placement->instance->mesh->octree().Inside(*entry.source);
    } else if (entry.source->IsCube()) {
      sources = octree_.Inside(*entry.source);
    } else {
      const Instance& instance = view_.scene.instances()[entry.source->first];
      placement = std::construct_at(memory.Take<Placement>(), view_.Place(instance));
      sources = instance.mesh->octree().Root();
    }
    OpenCube* cube =
        std::construct_at(memory.Take<OpenCube>(), Project(sources, placement, memory));
    // Two tiles may have done this at once, with the same result.
    if (!shared.compare_exchange_strong(known, cube, std::memory_order_acq_rel)) return *known;
    if (placement != nullptr) CountOpened(entry, *cube, work.stats);
    return *cube;
  }

  // Projects a cube's entries, and sorts those in view from front to back. Their boxes are in the
  // placement's model space or, if that is null, in world space.
  OpenCube Project(std::span<const Octree::Entry> sources, const Placement* placement,
                   CubeMemory& memory) const {
    const Matrix4& matrix =
        placement != nullptr ? placement->clip_from_model : view_.clip_from_world;
    OpenCube cube;
    auto* entries = memory.Take<OpenCube::Entry>(sources.size());
    size_t count = 0;
    for (const Octree::Entry& source : sources) {
      Checkpoint();
      const std::optional<ScreenBounds> bounds = ProjectBox(source.box, matrix, view_.grid);
      if (!bounds) {
        cube.triangles_out_of_view += source.triangles;
        continue;
      }
      const Cluster* cluster = placement != nullptr && !source.IsCube()
                                   ? &placement->instance->mesh->clusters()[source.first]
                                   : nullptr;
      std::construct_at(&entries[count++], OpenCube::Entry{{cluster, placement, *bounds}, &source});
    }
    cube.entries = {entries, count};
    SortNearestFirst(cube.entries);
    return cube;
  }

  // Updates the counts for a cube or an instance that was just opened. All of an instance's
  // triangles count as hidden until they are reached. One thread may take off what another has
  // added, so only the sum over the threads has a meaning.
  static void CountOpened(const OpenCube::Entry& entry, const OpenCube& cube, FrameStats& stats) {
    if (entry.in_view.placement == nullptr) {
      stats.triangles_culled_by_occlusion += entry.source->triangles;
    } else {
      --stats.octree_cubes_skipped;
    }
    stats.triangles_culled_by_occlusion -= cube.triangles_out_of_view;
    stats.triangles_culled_by_frustum += cube.triangles_out_of_view;
    for (const OpenCube::Entry& inner : cube.entries)
      stats.octree_cubes_skipped += inner.source->IsCube() ? 1 : 0;
  }

  // Counts what was never opened in the scene's own octree. CountOpened covers the insides of
  // instances.
  void CountSkipped(const OpenCube& cube, FrameStats& stats) const {
    stats.triangles_culled_by_frustum += cube.triangles_out_of_view;
    for (const OpenCube::Entry& entry : cube.entries) {
      if (entry.inside == nullptr) {
        const uint32_t in_view = TrianglesInView(*entry.source);
        stats.triangles_culled_by_occlusion += in_view;
        stats.triangles_culled_by_frustum += entry.source->triangles - in_view;
        ++stats.octree_cubes_skipped;
      } else if (entry.source->IsCube()) {
        CountSkipped(*entry.inside, stats);
      }
    }
  }

  // How many of a hidden entry's triangles are in view. A cube at the side of the view is looked
  // into, so that instances outside the view do not count as occluded.
  uint32_t TrianglesInView(const Octree::Entry& source) const {
    const std::optional<ScreenBounds> bounds =
        ProjectBox(source.box, view_.clip_from_world, view_.grid);
    if (!bounds) return 0;
    const PixelRect& seen = bounds->pixels;
    const PixelRect& all = view_.grid.scissor;
    const bool at_side = seen.left == all.left || seen.right == all.right || seen.top == all.top ||
                         seen.bottom == all.bottom;
    if (!source.IsCube() || !at_side) return source.triangles;
    uint32_t sum = 0;
    for (const Octree::Entry& inner : octree_.Inside(source)) sum += TrianglesInView(inner);
    return sum;
  }

  const View& view_;
  const Octree& octree_;
  ClusterPainter painter_;
  std::vector<CubeMemory> memory_;
  OpenCube root_;
};

}  // namespace

Octree BuildSceneOctree(const Scene& scene) {
  std::vector<Octree::Entry> items;
  for (uint32_t i = 0; i < scene.instances().size(); ++i) {
    const Instance& instance = scene.instances()[i];
    const uint32_t triangles = instance.mesh->triangles_with_area();
    if (triangles != 0 && instance.HasOpaqueFaces())
      items.push_back({WorldBox(instance), triangles, i});
  }
  return Octree(std::move(items));
}

std::unique_ptr<VisibilityMethod> MakeHierarchicalZ(const View& view, const Octree& octree) {
  return std::make_unique<HierarchicalZ>(view, octree);
}

}  // namespace frustum
