// The flags that take the place of a scene file's fields.
#pragma once

#include <optional>
#include <string>

namespace frustum::cli {

class SceneInput;

// An empty string is a flag that was not given.
struct SceneFlags {
  std::string size;
  std::string view;
  std::string stereo;
  std::optional<double> eye_separation, zero_parallax;
  std::string visibility, shading, cull, polygon_mode;
  std::optional<double> line_width, point_size;
};

// Throws a Failure that names the flag.
void ApplyFlags(const SceneFlags& flags, SceneInput& input);

}  // namespace frustum::cli
