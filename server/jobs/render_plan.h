#pragma once

#include <chrono>
#include <optional>
#include <vector>

#include "frustum/v1/render_service.pb.h"
#include "server/codec/frame_encoder.h"
#include "server/context/job_context.h"
#include "server/mapping/layout.h"
#include "server/mapping/photograph.h"
#include "server/mapping/scene.h"

namespace frustum::server {

// What the calls that draw have in common: a validated scene, options and outputs, and the way from
// them to encoded pixels. It keeps its assets alive.
class RenderPlan {
 public:
  using Duration = std::chrono::steady_clock::duration;

  // The sums of what the frames so far have reported, before it was rounded.
  struct Times {
    Duration rendering{}, building{}, encoding{};
  };

  // Every member function throws RequestError. The request must outlive the plan, whose scene is
  // empty at first.
  RenderPlan(const v1::RenderOptions& options, const v1::Outputs& outputs, JobContext& context);

  // For another thread of the same call: it has the options, the outputs and the allowance of work
  // of `other`, but not its scene.
  RenderPlan(const RenderPlan& other, JobContext& context);

  void SetScene(Scene scene);

  const Scene& scene() const { return scene_; }
  const v1::RenderOptions& wire_options() const { return wire_options_; }
  const RenderOptions& options() const { return options_; }
  bool has_flow() const { return wire_outputs_.has_flow(); }
  // The part of each image that was asked for.
  const PixelRect& region() const { return region_; }
  std::span<const RequestedOutput> outputs() const { return outputs_; }
  const Times& times() const { return times_; }

  size_t MostPixelsInOneReply() const;
  // Refuses images that one message cannot hold.
  void CheckFitsOneReply() const;

  // The work that --max-work counts for a frame that is drawn in strips of so many rows.
  double WorkOfFrame(uint64_t primitives, int rows) const;
  // Refuses too much work. Call it before drawing.
  void AdmitWork(double work);
  // Holds the memory for drawing the scene into replies of so many rows, of which `in_flight` exist
  // at once. Call it before drawing.
  void HoldMemory(int rows, int in_flight);
  // Both of these, for frames that all show the present scene.
  void Admit(int frames, int rows, int in_flight);

  // LayOut finds a camera's photograph. A call with many cameras loads them all here first.
  Photographs& photographs() const { return *photographs_; }

  Layout LayOut(const v1::Camera& camera, const Field& field);

  // Makes one encoder for each image of a layout. See FileSettings for `first_row`.
  std::vector<FrameEncoder> MakeEncoders(const Layout& layout, std::optional<int> first_row = {});

  // Draws and encodes some whole rows of the region.
  v1::Frame Draw(const Layout& layout, const PixelRect& rows, std::vector<FrameEncoder>& encoders);

  // Draws and encodes the whole region.
  v1::Frame Draw(const Layout& layout);

 private:
  size_t ImageCount() const {
    return wire_options_.stereo().layout() == v1::STEREO_LAYOUT_PAIR ? 2 : 1;
  }
  const SceneTrees& Trees(const Layout& layout);
  DepthRange DepthRangeOf(const Layout& layout);
  size_t BytesPerPixel() const;
  void AddObjects(const Panel& panel, const SceneTrees& trees, const Frame& drawn,
                  v1::Frame& frame);

  JobContext& context_;
  const v1::RenderOptions& wire_options_;
  const v1::Outputs& wire_outputs_;
  RenderOptions options_;
  PixelRect region_;
  std::vector<RequestedOutput> outputs_;
  bool has_alpha_ = false;
  Scene scene_;
  std::shared_ptr<WorkMeter> meter_;  // The work that is left for layers and rays.
  size_t workspace_bytes_ = 0;        // The memory that is held for a workspace.
  size_t object_bytes_ = 0;           // And for the objects of a frame.
  std::shared_ptr<Photographs> photographs_;
  std::optional<SceneTrees> trees_;
  Duration unreported_build_time_{};
  Times times_;
  std::optional<CameraMapper> cameras_;
};

uint64_t Micros(RenderPlan::Duration duration);

}  // namespace frustum::server
