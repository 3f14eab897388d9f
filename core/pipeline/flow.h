// Optical flow: how far the image of a point moves from one moment to another.
#pragma once

#include <array>

#include "core/pipeline/view.h"

namespace frustum {

class FlowMeter {
 public:
  explicit FlowMeter(const View& view);

  // What an instance of the view's scene is at the second moment.
  const Instance& Later(const Instance& instance) const {
    return later_scene_.instances()[&instance - view_.scene.instances().data()];
  }
  const Matrix4& later_eye_from_world() const { return later_camera_.eye_from_world; }

  // In pixels to the right and down, or kNoValue twice. Each point is in the eye space of its own
  // moment, and pixel (x, y) shows the first. A point that stays where it is has a flow of exactly
  // 0.
  std::array<float, 2> Between(Vector3 now, Vector3 later, int x, int y) const;

 private:
  const View& view_;
  const Scene& later_scene_;
  const Camera& later_camera_;
  const Sight later_sight_;
};

}  // namespace frustum
