#include "core/pipeline/flow.h"

#include <cmath>

#include "system/precondition.h"

namespace frustum {

FlowMeter::FlowMeter(const View& view)
    : view_(view),
      later_scene_(view.options.flow_to && view.options.flow_to->scene != nullptr
                       ? *view.options.flow_to->scene
                       : view.scene),
      later_camera_(view.options.flow_to ? view.options.flow_to->camera : view.camera),
      later_sight_(later_camera_) {
  FRUSTUM_REQUIRE(later_scene_.instances().size() == view.scene.instances().size());
  FRUSTUM_REQUIRE(later_scene_.PrimitiveCount() == view.scene.PrimitiveCount());
}

std::array<float, 2> FlowMeter::Between(Vector3 now, Vector3 later, int x, int y) const {
  const SampleGrid& grid = view_.grid;
  const std::optional<Vector3> to = later_sight_.NdcOf(later);
  if (!to) return {kNoValue, kNoValue};
  // The point's own image is not quite its sample: a wide line covers samples beside it.
  Vector3 step = *to - view_.sight.NdcOf(now).value_or(Vector3{grid.NdcX(x), grid.NdcY(y), 0});
  // A panorama is 2 wide, and the short way may lead across its seam.
  if (view_.sight.wraps() && later_sight_.wraps() && std::abs(step.x) > 1)
    step.x -= std::copysign(2.0, step.x);
  const auto right = static_cast<float>(step.x * grid.x_scale / kSubpixelsPerPixel);
  const auto down = static_cast<float>(step.y * grid.y_scale / kSubpixelsPerPixel);
  if (!std::isfinite(right) || !std::isfinite(down)) return {kNoValue, kNoValue};
  // Adding 0 turns a negative zero into a positive one.
  return {right + 0.0F, down + 0.0F};
}

}  // namespace frustum
