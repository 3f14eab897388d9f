#pragma once

#include <chrono>
#include <optional>
#include <vector>

#include "frustum/v1/render_service.pb.h"
#include "server/codec/frame_encoder.h"
#include "server/context/job_context.h"
#include "server/mapping/layout.h"
#include "server/mapping/well_formed.h"

namespace frustum::server {

// What the calls that draw have in common: a validated scene, options and outputs, and the way from
// them to encoded pixels. It keeps its assets alive.
class RenderPlan {
 public:
  // Every member function throws RequestError. The request must outlive the plan.
  template <class Request>
  RenderPlan(const Request& request, JobContext& context)
      : RenderPlan(request, request.scene(), request.options(), request.outputs(), context) {}

  // The part of each image that was asked for.
  const PixelRect& region() const { return region_; }
  std::span<const RequestedOutput> outputs() const { return outputs_; }

  // Refuses images that one message cannot hold.
  void CheckFitsOneReply() const;

  // Refuses too much work, and holds the memory for replies of so many rows, of which `in_flight`
  // exist at once. Call it before drawing.
  void Admit(int frames, int rows, int in_flight);

  Layout LayOut(const v1::Camera& camera, const Field& field) {
    return ToLayout(camera, field, wire_options_, options_, *cameras_);
  }

  // Makes one encoder for each image of a layout. See FileSettings for `first_row`.
  std::vector<FrameEncoder> MakeEncoders(const Layout& layout, std::optional<int> first_row = {});

  // Draws and encodes some whole rows of the region.
  v1::Frame Draw(const Layout& layout, const PixelRect& rows, std::vector<FrameEncoder>& encoders);

  // Draws and encodes the whole region, as one camera sees it.
  v1::Frame Draw(const v1::Camera& camera, const Field& field);

 private:
  RenderPlan(const google::protobuf::Message& request, const v1::Scene& scene,
             const v1::RenderOptions& options, const v1::Outputs& outputs, JobContext& context);

  size_t ImageCount() const {
    return wire_options_.stereo().layout() == v1::STEREO_LAYOUT_PAIR ? 2 : 1;
  }
  const SceneTrees& Trees();
  DepthRange DepthRangeOf(const Layout& layout);

  JobContext& context_;
  const v1::RenderOptions& wire_options_;
  RenderOptions options_;
  PixelRect region_;
  std::vector<RequestedOutput> outputs_;
  bool has_alpha_;
  Scene scene_;
  // Set by Admit: the work that is left for layers and rays, and the memory held for a workspace.
  std::optional<WorkMeter> meter_;
  size_t workspace_bytes_ = 0;
  std::optional<SceneTrees> trees_;
  std::chrono::steady_clock::duration unreported_build_time_{};
  std::optional<CameraMapper> cameras_;
};

}  // namespace frustum::server
