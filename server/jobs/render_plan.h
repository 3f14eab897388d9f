#pragma once

#include <optional>
#include <stop_token>
#include <vector>

#include "frustum/v1/render_service.pb.h"
#include "server/codec/frame_encoder.h"
#include "server/jobs/resources.h"
#include "server/mapping/layout.h"
#include "server/mapping/well_formed.h"

namespace frustum::server {

// What the calls that draw have in common: a validated scene, options and outputs, and the way from
// them to encoded pixels. It holds its assets, so the cache may drop them.
class RenderPlan {
 public:
  // Throws RequestError. The request must outlive the plan.
  template <class Request>
  RenderPlan(const Request& request, Resources& resources)
      : RenderPlan(request, request.scene(), request.options(), request.outputs(), resources) {}

  // The part of each image that was asked for.
  const PixelRect& region() const { return region_; }

  // Refuses images that one message cannot hold.
  void CheckFitsOneReply() const;

  Layout LayOut(const v1::Camera& camera, const Field& field) {
    return ToLayout(camera, field, wire_options_, options_, *cameras_);
  }

  // One for each image of a layout.
  std::vector<FrameEncoder> MakeEncoders(const Layout& layout) const;

  // Draws and encodes some whole rows of the region. Throws CANCELLED if it is stopped.
  v1::Frame Draw(const Layout& layout, const PixelRect& rows, int tile_size,
                 std::vector<FrameEncoder>& encoders, const std::stop_token& stop);

  // All of one frame.
  v1::Frame Draw(const v1::Camera& camera, const Field& field, const std::stop_token& stop);

 private:
  RenderPlan(const google::protobuf::Message& request, const v1::Scene& scene,
             const v1::RenderOptions& options, const v1::Outputs& outputs, Resources& resources);

  Resources& resources_;
  const v1::RenderOptions& wire_options_;
  RenderOptions options_;
  PixelRect region_;
  v1::Outputs outputs_;
  bool has_alpha_;
  Scene scene_;
  std::optional<SceneTrees> trees_;
  std::optional<CameraMapper> cameras_;
};

}  // namespace frustum::server
