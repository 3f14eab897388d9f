#pragma once

#include "client/cli/commands/commands.h"
#include "frustum/v1/render_service.pb.h"

namespace frustum::client {

// The frames of `frustum render --play` for one model.
class Playback {
 public:
  // Reads the model to learn how long its animation is. Throws a Failure.
  Playback(std::string path, ModelOptions options, const RenderFlags& flags);

  int frame_count() const { return static_cast<int>(seconds_.size()); }
  ModelOptions OptionsAt(int frame) const;

  // A node that shows nothing, and reaches as far as the model does in any frame. With it in the
  // scene, the camera's framing and the floor hold still. It reads the model once for each frame.
  v1::Node Stage() const;

 private:
  std::string path_;
  ModelOptions options_;
  std::vector<double> seconds_;
};

}  // namespace frustum::client
