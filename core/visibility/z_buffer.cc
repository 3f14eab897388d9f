#include "core/visibility/z_buffer.h"

#include "core/raster/cluster_bins.h"
#include "core/raster/cluster_setup.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

class ZBuffer final : public VisibilityMethod {
 public:
  explicit ZBuffer(const View& view)
      : bins_(view, &Instance::HasOpaqueFaces), painter_(view, EarlyRejection::kOff) {}

  void Fill(Tile& tile, TileWork& work) override { FillSamples({&tile, 1}, work); }

  void FillSamples(std::span<Tile> tiles, TileWork& work) override {
    bins_.ForEachIn(tiles[0], [&](const ClusterInView& cluster) {
      Checkpoint();
      painter_.Draw(cluster, tiles, work.triangles, work.stats);
    });
  }

  void AddTotals(FrameStats& stats) const override {
    stats.triangles_culled_by_frustum += bins_.triangles_out_of_view();
  }

 private:
  const ClusterBins bins_;
  ClusterPainter painter_;
};

}  // namespace

std::unique_ptr<VisibilityMethod> MakeZBuffer(const View& view) {
  return std::make_unique<ZBuffer>(view);
}

}  // namespace frustum
