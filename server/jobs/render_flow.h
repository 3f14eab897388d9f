// The second of the two moments that optical flow is measured between.
#pragma once

#include "server/jobs/render_plan.h"

namespace frustum::server {

class FlowEnd {
 public:
  // With nothing in the scene moving. Whatever this aims must be drawn by the plan with its present
  // scene, and while this exists.
  explicit FlowEnd(const RenderPlan& plan) : plan_(plan) {}

  // `first` is the moment of the plan's scene. Requires scenes that pass CheckSameParts.
  void Move(const Moment& first, const Moment& second, JobContext& context);

  // Makes the flow of each view end in the same view.
  void Aim(Layout& layout) const { Aim(layout, layout); }
  // Makes it end in what a camera would draw at the second moment.
  void Aim(Layout& layout, const v1::Camera& camera, const Field& field);

 private:
  void Aim(Layout& layout, const Layout& second) const;

  const RenderPlan& plan_;
  // The first moment's instances, where they are at the second. A node that is hidden by then still
  // has its flow.
  std::optional<Scene> moved_;
  // What a camera frames at the second moment, if that has other nodes hidden.
  std::optional<Scene> shown_;
  std::optional<CameraMapper> cameras_;
};

// Refuses a second scene in which the points of the first cannot be found.
void CheckSameParts(const BoundScene& first, const BoundScene& second);

}  // namespace frustum::server
