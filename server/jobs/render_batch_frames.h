#pragma once

#include "server/jobs/render_plan.h"

namespace frustum::server {

// The scene, the update and the camera of each frame of a batch. Safe to use from many threads.
class BatchFrames {
 public:
  // Checks the lengths of the request's lists. The request must outlive this.
  explicit BatchFrames(const v1::RenderBatchRequest& request);

  // Checks and binds the scenes. All that follows requires it.
  void BindScenes(JobContext& context);

  // Checks every update, and every camera that does not depend on its scene, so that a fault in the
  // last frame is not found only after all the others are drawn. The plan's scene must be empty.
  void Check(const RenderPlan& plan, JobContext& context) const;

  int count() const { return count_; }
  std::span<const BoundScene> scenes() const { return scenes_; }
  const BoundScene& SceneOf(int frame) const { return scenes_[scene_numbers_[EntryOf(frame)]]; }
  Moment MomentOf(int frame) const;
  // Whether two frames are sure to show one scene with one update.
  bool ShowTheSame(int frame, int other) const;

  // Gives one thread the cameras of one frame after another.
  class Cameras {
   public:
    explicit Cameras(const BatchFrames& frames) : frames_(frames) {}

    // Valid until the next call.
    const v1::Camera& Of(int frame);

   private:
    const BatchFrames& frames_;
    const v1::Camera* source_ = nullptr;
    v1::Camera posed_;  // A copy of it, with a frame's view matrix.
  };

  Field FieldOfCamera(int frame) const;

 private:
  size_t EntryOf(int frame) const { return scene_numbers_.size() == 1 ? 0 : frame; }
  void BindInline(SceneBinder& binder, JobContext& context);
  void BindUploaded(SceneBinder& binder);
  void CheckSharedUpdateFits() const;

  const v1::RenderBatchRequest& request_;
  const int count_;
  std::vector<BoundScene> scenes_;
  std::vector<size_t> scene_numbers_;  // Places in `scenes_`: one for all frames, or one for each.
  bool updates_differ_ = false;
};

}  // namespace frustum::server
