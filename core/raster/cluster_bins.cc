#include "core/raster/cluster_bins.h"

#include <tbb/blocked_range.h>

#include "core/scene/outline.h"
#include "core/work/checkpoint.h"

namespace frustum {

ClusterBins::ClusterBins(const View& view, const std::function<bool(const Instance&)>& wanted,
                         double reach_pixels, PixelsOf pixels_behind_lens)
    : view_(view),
      reach_pixels_(reach_pixels),
      pixels_behind_lens_(view.camera.optics ? pixels_behind_lens : nullptr) {
  constexpr size_t kInstancesPerTask = 256;
  for (const Instance& instance : view.scene.instances()) {
    if (wanted(instance)) placements_.push_back({&instance});
  }
  cluster_ends_.resize(placements_.size());
  tbb::parallel_for(tbb::blocked_range<size_t>{0, placements_.size(), kInstancesPerTask},
                    [&](const auto& range) {
                      for (size_t i = range.begin(); i < range.end(); ++i) {
                        Checkpoint();
                        placements_[i] = view.Place(*placements_[i].instance);
                        const Mesh& mesh = *placements_[i].instance->mesh;
                        if (MayShow(placements_[i])) {
                          cluster_ends_[i] = mesh.clusters().size();
                        } else {
                          triangles_out_of_view_ += mesh.triangles_with_area();
                        }
                      }
                    });
  std::partial_sum(cluster_ends_.begin(), cluster_ends_.end(), cluster_ends_.begin());
  bins_.Fill(TileGrid{view.window}, cluster_ends_.empty() ? 0 : cluster_ends_.back(),
             std::bind_front(&ClusterBins::CullClusters, this));
}

bool ClusterBins::MayShow(const Placement& placement) const {
  if (pixels_behind_lens_ != nullptr)
    return !PixelsAround(view_, WorldBox(*placement.instance), reach_pixels_).Empty();
  return ProjectBox(placement.instance->mesh->box(), placement.clip_from_model, view_.grid,
                    reach_pixels_)
      .has_value();
}

std::optional<ScreenBounds> ClusterBins::ClusterBounds(const Placement& placement,
                                                       size_t number) const {
  const Mesh& mesh = *placement.instance->mesh;
  if (pixels_behind_lens_ == nullptr) {
    return ProjectBox(mesh.cluster_bounds()[number].ToBox(), placement.clip_from_model, view_.grid,
                      reach_pixels_);
  }
  const PixelRect pixels = pixels_behind_lens_(view_, {&mesh.clusters()[number], &placement, {}});
  if (pixels.Empty()) return std::nullopt;
  return ScreenBounds{pixels, FloatBox::kInfinity};
}

void ClusterBins::CullClusters(size_t first, size_t end, std::vector<ClusterInView>& in_view) {
  uint64_t out_of_view = 0;
  for (size_t next = first; next < end;) {
    const auto instance_end = std::ranges::upper_bound(cluster_ends_, next);
    const Placement& placement = placements_[instance_end - cluster_ends_.begin()];
    const Mesh& mesh = *placement.instance->mesh;
    const size_t instance_first = *instance_end - mesh.clusters().size();
    for (; next < std::min(end, *instance_end); ++next) {
      Checkpoint();
      const Cluster& cluster = mesh.clusters()[next - instance_first];
      if (const auto bounds = ClusterBounds(placement, next - instance_first)) {
        in_view.push_back({&cluster, &placement, *bounds});
      } else if (mesh.primitive() == Primitive::kTriangles) {
        out_of_view += cluster.primitive_count;
      }
    }
  }
  triangles_out_of_view_ += out_of_view;
}

}  // namespace frustum
