#include "core/visibility/hierarchical_z.h"

#include <algorithm>
#include <atomic>

#include "core/raster/cluster_setup.h"
#include "core/raster/tile_kernels.h"
#include "core/scene/outline.h"

namespace frustum {
namespace {

// The part of an octree that has been looked into, as this frame's camera sees it. The first tile
// to reach a cube projects what is in it, and the others find that done.
struct OpenCube {
  struct Entry {
    ClusterInView in_view;  // With no cluster for a cube or an instance.
    const Octree::Entry* source;
    OpenCube* inside = nullptr;  // Owned. Tiles share it through std::atomic_ref.
  };

  OpenCube() = default;
  OpenCube(const OpenCube&) = delete;
  OpenCube& operator=(const OpenCube&) = delete;
  ~OpenCube() {
    for (const Entry& entry : entries) delete entry.inside;
  }

  std::vector<Entry> entries;  // Those in view, nearest first.
  uint64_t triangles_out_of_view = 0;
  std::unique_ptr<Placement> placement;  // Only at the root of an instance.
};

class HierarchicalZ final : public VisibilityMethod {
 public:
  HierarchicalZ(const View& view, const Octree& octree)
      : view_(view), octree_(octree), painter_(view, EarlyRejection::kOn) {
    Project(octree.Root(), nullptr, root_);
  }

  void Fill(Tile& tile, TileWork& work) override { Walk(root_, tile, work); }

  void AddTotals(FrameStats& stats) const override { CountSkipped(root_, stats); }

 private:
  void Walk(OpenCube& cube, Tile& tile, TileWork& work) {
    for (OpenCube::Entry& entry : cube.entries) {
      const ScreenBounds& bounds = entry.in_view.bounds;
      if (Intersect(bounds.pixels, tile.drawable).Empty()) continue;
      if (!tile.blank && IsOccluded(bounds.pixels, bounds.nearest, tile)) continue;
      if (view_.stop.stop_requested()) return;
      if (entry.in_view.cluster == nullptr) {
        Walk(Open(entry), tile, work);
        continue;
      }
      painter_.Draw(entry.in_view, tile, work.triangles, work.stats);
    }
  }

  OpenCube& Open(OpenCube::Entry& entry) const {
    const std::atomic_ref shared(entry.inside);
    OpenCube* known = shared.load(std::memory_order_acquire);
    if (known != nullptr) return *known;

    auto cube = std::make_unique<OpenCube>();
    if (const Placement* placement = entry.in_view.placement) {
      Project(placement->instance->mesh->octree().Inside(*entry.source), placement, *cube);
    } else if (entry.source->IsCube()) {
      Project(octree_.Inside(*entry.source), nullptr, *cube);
    } else {
      const Instance& instance = view_.scene.instances()[entry.source->first];
      cube->placement = std::make_unique<Placement>(view_.Place(instance));
      Project(instance.mesh->octree().Root(), cube->placement.get(), *cube);
    }
    // Two tiles may have done this at once, with the same result.
    return shared.compare_exchange_strong(known, cube.get(), std::memory_order_acq_rel)
               ? *cube.release()
               : *known;
  }

  // The entries are in the world if there is no placement.
  void Project(std::span<const Octree::Entry> sources, const Placement* placement,
               OpenCube& cube) const {
    const Matrix4& matrix =
        placement != nullptr ? placement->clip_from_model : view_.clip_from_world;
    cube.entries.reserve(sources.size());
    for (const Octree::Entry& source : sources) {
      const std::optional<ScreenBounds> bounds = ProjectBox(source.box, matrix, view_.grid);
      if (!bounds) {
        cube.triangles_out_of_view += source.triangles;
        continue;
      }
      const Cluster* cluster = placement != nullptr && !source.IsCube()
                                   ? &placement->instance->mesh->clusters()[source.first]
                                   : nullptr;
      cube.entries.push_back({{cluster, placement, *bounds}, &source});
    }
    std::ranges::sort(cube.entries, {}, [](const OpenCube::Entry& entry) {
      return std::pair(-entry.in_view.bounds.nearest, entry.source);
    });
  }

  void CountSkipped(const OpenCube& cube, FrameStats& stats) const {
    stats.triangles_culled_by_frustum += cube.triangles_out_of_view;
    for (const OpenCube::Entry& entry : cube.entries) {
      if (entry.inside != nullptr) {
        CountSkipped(*entry.inside, stats);
      } else if (!entry.in_view.counted) {
        const uint32_t in_view = entry.in_view.placement == nullptr ? TrianglesInView(*entry.source)
                                                                    : entry.source->triangles;
        stats.triangles_culled_by_occlusion += in_view;
        stats.triangles_culled_by_frustum += entry.source->triangles - in_view;
        stats.octree_cubes_skipped += entry.in_view.cluster == nullptr ? 1 : 0;
      }
    }
  }

  // A hidden cube at the side of the view must not get the credit for the instances beyond it.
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
