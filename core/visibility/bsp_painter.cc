#include "core/visibility/bsp_painter.h"

#include <mutex>

#include "core/raster/screen_triangles.h"
#include "core/raster/spans.h"
#include "core/raster/tile_bins.h"
#include "core/raster/tile_kernels.h"
#include "core/visibility/bsp_planes.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

// A cut as it lies on the screen: a function of the pixel that is not negative in front of it.
struct ScreenCut {
  DepthPlane side;
  bool keeps_front;
};

// The pixels around what the cuts leave of a triangle.
PixelRect BoundsAfterCuts(const std::array<ScreenVertex, 3>& triangle,
                          std::span<const ScreenCut> cuts) {
  constexpr double kMarginPixels = 1e-3;
  std::vector<Vector3> corners;
  corners.reserve(triangle.size());
  for (const ScreenVertex& v : triangle) {
    corners.push_back(Vector3{static_cast<double>(v.x), static_cast<double>(v.y), 0} /
                      kSubpixelsPerPixel);
  }
  for (const auto& [side, keeps_front] : cuts) {
    const Vector4 line = {side.per_column, side.per_row, 0, side.at_origin};
    const double margin = kMarginPixels * (std::abs(line.x) + std::abs(line.y));
    corners = PartInFront(corners, (keeps_front ? 1.0 : -1.0) * line + Vector4{0, 0, 0, margin}, 0);
  }
  Box box;
  for (const Vector3 corner : corners) box.Include(corner);
  if (box.Empty()) return {};
  const auto first = [](double low) { return static_cast<int>(std::ceil(low - kMarginPixels)); };
  const auto end = [](double high) {
    return static_cast<int>(std::floor(high + kMarginPixels)) + 1;
  };
  return {first(box.min.x), first(box.min.y), end(box.max.x), end(box.max.y)};
}

class BspPainter final : public VisibilityMethod {
 public:
  BspPainter(const View& view, const BspTree& tree) : view_(view), tree_(tree) {
    for (const Instance& instance : view.scene.instances()) {
      placements_.push_back(view.Place(instance));
    }
    const std::vector<BspTree::Polygon> order = tree.BackToFront(view.camera.CenterOfProjection());
    std::mutex mutex;
    bins_.Fill(TileGrid{view.window}, order.size(),
               [&](size_t first, size_t end, std::vector<Binned>& out) {
                 const SetUpCounts counts = Bin(std::span(order).subspan(first, end - first), out);
                 const std::scoped_lock lock(mutex);
                 counts_ += counts;
               });
  }

  void Fill(Tile& tile, TileWork& work) override {
    std::vector<ScreenCut> cuts;
    bins_.ForEachIn(tile, [&](const Binned& binned) {
      Checkpoint();
      OpenTile(tile);
      const PixelRect rect = Intersect(binned.bounds.pixels, tile.drawable);
      Project(binned.polygon, cuts, [&](const std::array<ScreenVertex, 3>& v) {
        work.stats.fragments_painted +=
            Paint(SetUpTriangle(v[0], v[1], v[2], view_.grid.fill_rule, binned.polygon.triangle),
                  cuts, rect, tile);
      });
    });
  }

  void AddTotals(FrameStats& stats) const override {
    counts_.AddTo(stats);
    stats.bsp_nodes = tree_.NodeCount();
    stats.bsp_splits = tree_.SplitCount();
  }

 private:
  struct Binned {
    BspTree::Polygon polygon;
    struct {
      PixelRect pixels;
    } bounds;
  };

  SetUpCounts Bin(std::span<const BspTree::Polygon> polygons, std::vector<Binned>& binned) const {
    SetUpCounts counts;
    std::vector<ScreenCut> cuts;
    for (const BspTree::Polygon& polygon : polygons) {
      Checkpoint();
      PixelRect pixels;
      const SetUpCounts fate = Project(polygon, cuts, [&](const std::array<ScreenVertex, 3>& v) {
        const PixelRect part = Intersect(view_.grid.scissor, BoundsAfterCuts(v, cuts));
        if (!part.Empty()) pixels = pixels.Empty() ? part : Union(pixels, part);
      });
      if (!pixels.Empty()) binned.push_back({polygon, {pixels}});
      if (StandsForItsTriangle(polygon)) counts += fate;
    }
    return counts;
  }

  // True of exactly one part of each triangle, so that no triangle is counted twice.
  bool StandsForItsTriangle(const BspTree::Polygon& polygon) const {
    for (uint32_t cut = polygon.last_cut; cut != BspTree::kNone; cut = tree_.cut(cut).earlier) {
      if (!tree_.cut(cut).keeps_front) return false;
    }
    return true;
  }

  // Calls `visit` with each triangle that clipping and culling leave of the polygon's, after
  // setting `cuts` for it.
  template <class Visit>
  SetUpCounts Project(const BspTree::Polygon& polygon, std::vector<ScreenCut>& cuts,
                      const Visit& visit) const {
    const Instance& instance = view_.scene.InstanceOf(polygon.triangle);
    const Placement& placement = placements_[&instance - view_.scene.instances().data()];
    const uint32_t number = polygon.triangle - instance.first_primitive;
    return ForEachScreenTriangle(
        instance.mesh->CornersIn(placement.clip_from_model, number), placement, view_.grid,
        [&](const std::array<ClipVertex, 3>& clipped, const std::array<ScreenVertex, 3>& screen) {
          FindCuts(polygon.last_cut, instance.mesh->CornersIn(instance.world_from_model, number),
                   clipped, screen, cuts);
          visit(screen);
        });
  }

  void FindCuts(uint32_t cut, const std::array<Vector4, 3>& world,
                const std::array<ClipVertex, 3>& clipped, std::array<ScreenVertex, 3> screen,
                std::vector<ScreenCut>& cuts) const {
    for (cuts.clear(); cut != BspTree::kNone; cut = tree_.cut(cut).earlier) {
      const uint32_t node = tree_.cut(cut).node;
      const Vector3 sides = {tree_.SideOf(node, world[0]), tree_.SideOf(node, world[1]),
                             tree_.SideOf(node, world[2])};
      // Like any attribute, the distance from a plane is linear over the screen once it is over w.
      for (int k = 0; k < 3; ++k) {
        screen[k].depth = Dot(clipped[k].barycentrics, sides) / clipped[k].position.w;
      }
      cuts.push_back(
          {DepthPlane::Through(screen[0], screen[1], screen[2]), tree_.cut(cut).keeps_front});
    }
  }

  // Depths are written for the outputs and for lines, but never read. Returns the samples painted.
  static int Paint(const RasterTriangle& triangle, std::span<const ScreenCut> cuts,
                   const PixelRect& rect, Tile& tile) {
    int painted = 0;
    ForEachSpan(triangle.edges, rect, [&](int y, Span span) {
      for (const auto& [side, keeps_front] : cuts) {
        span.Narrow(side.at_origin + side.per_row * y, side.per_column, keeps_front);
      }
      for (int x = span.first; x < span.end; ++x, ++painted) {
        const int i = Tile::SampleIndex(x - tile.left, y - tile.top);
        tile.depth[i] = triangle.depth.At(x, y);
        tile.primitive[i] = triangle.primitive;
      }
    });
    return painted;
  }

  const View& view_;
  const BspTree& tree_;
  std::vector<Placement> placements_;
  TileBins<Binned> bins_;
  SetUpCounts counts_;
};

}  // namespace

std::unique_ptr<VisibilityMethod> MakeBspPainter(const View& view, const BspTree& tree) {
  return std::make_unique<BspPainter>(view, tree);
}

}  // namespace frustum
