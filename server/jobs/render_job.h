#pragma once

#include <stop_token>
#include <vector>

#include "core/scene/scene.h"
#include "core/viewing/camera.h"
#include "frustum/v1/render_service.pb.h"
#include "server/jobs/resources.h"

namespace frustum::server {

// A validated request for one frame or many. It holds its assets, so the cache may drop them.
class RenderJob {
 public:
  // Both throw RequestError.
  RenderJob(const v1::RenderRequest& request, Resources& resources);
  RenderJob(const v1::RenderFramesRequest& request, Resources& resources);

  int frame_count() const { return static_cast<int>(cameras_.size()); }

  // Draws and encodes one frame. Throws CANCELLED if it is stopped.
  v1::Frame RenderFrame(int index, const std::stop_token& stop) const;

 private:
  template <class Request>
  void MapAllButCameras(const Request& request);

  Resources& resources_;
  Scene scene_;
  RenderOptions options_;
  v1::Outputs outputs_;
  bool has_alpha_ = false;
  std::vector<Camera> cameras_;
};

}  // namespace frustum::server
