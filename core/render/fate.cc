#include "core/render/fate.h"

#include "core/clip/line.h"

namespace frustum {

Fate FateOf(const Placement& placement, uint32_t primitive, std::vector<ClipVertex>& left_inside) {
  const Instance& instance = *placement.instance;
  const std::array<Vector4, 3> clip =
      instance.mesh->CornersIn(placement.clip_from_model, primitive);
  const bool crosses =
      std::ranges::any_of(clip, [](Vector4 p) { return ClipVolume{}.OutcodeOf(p) != 0; });
  if (crosses && instance.HasFaces()) {
    left_inside = ClipTriangle(clip, {});
  } else if (crosses) {
    const auto ends = ClipLine(Unclipped(clip)[0], Unclipped(clip)[1], {});
    left_inside = ends ? std::vector(ends->begin(), ends->end()) : std::vector<ClipVertex>();
  }
  if (crosses && left_inside.empty()) return Fate::kRejected;
  if (instance.HasFaces() && !placement.Keeps(clip)) return Fate::kCulled;
  return crosses ? Fate::kClipped : Fate::kKept;
}

}  // namespace frustum
