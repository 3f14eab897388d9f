// The flags that take the place of a scene file's fields.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "client/formats/model/model_file.h"

namespace frustum::client {

class SceneInput;
struct ListedCamera;

// An empty string is a flag that was not given.
struct SceneFlags {
  std::optional<char> UpAxis() const {
    return up.empty() ? std::nullopt : std::optional(static_cast<char>(std::tolower(up[0])));
  }

  // How a bare model is read.
  ModelOptions Model() const {
    // A list of cameras is in the coordinates of the model's file.
    return {.up = camera_list.empty() ? UpAxis() : UpAxis().value_or('y'),
            .time = time,
            .animation = animation,
            .variant = variant,
            .scene = model_scene};
  }

  // Throws a Failure unless `size` is a width and a height.
  std::pair<uint32_t, uint32_t> Size() const;

  std::string size;
  std::string view, camera, camera_list, up;
  std::optional<double> time;
  std::string animation, variant, model_scene;
  std::optional<int> samples;
  std::optional<bool> multisample, srgb, shadows;
  std::string texture_filter, background, photograph;
  std::string environment, tone_mapping;
  std::optional<double> exposure;
  std::optional<bool> ground_shadow;
  std::string stereo;
  std::optional<double> eye_separation, zero_parallax;
  std::string visibility, shading, cull, polygon_mode;
  std::optional<double> line_width, point_size;
};

// The cameras of a file at the size that the flags ask for: all of them, or the one that --camera
// names. Throws a Failure.
std::vector<ListedCamera> ChooseCameras(const std::string& file, const SceneFlags& flags);

// Throws a Failure that names the flag.
void ApplyFlags(const SceneFlags& flags, SceneInput& input);

}  // namespace frustum::client
