// A task as it was set: not only its matrices, but the numbers that a student makes them from.
#pragma once

#include <optional>
#include <vector>

#include "core/pipeline/options.h"
#include "core/scene/scene.h"
#include "core/viewing/convention.h"
#include "core/viewing/pose.h"

namespace frustum::grade {

struct Step {
  Matrix4 matrix;
  // For a rotation.
  std::optional<double> degrees;
  Vector3 axis;
};

struct NodeRecipe {
  int parent = -1;
  std::vector<Step> steps;  // The first is applied first.
};

struct AngleOfView {
  double degrees;
  bool horizontal;
};

struct Exercise {
  Scene scene;
  std::vector<NodeRecipe> nodes;  // One for each node of the scene.
  RenderOptions options;
  Convention convention;
  Camera camera;  // In the convention's world.

  // Each is set if the camera was given that way. The direction is as long as it was given.
  std::optional<Gaze> gaze;
  std::optional<AngleOfView> angle;
};

enum class AntiAliasing { kAllowed, kForbidden, kRequired };

// See Tolerances in proto/frustum/v1/comparison.proto.
struct Tolerances {
  double color_levels = 4;
  double edge_pixels = 0.1;
  double line_pixels = 2;
  double depth = 1e-6;
  size_t wrong_pixels = 0;
  AntiAliasing anti_aliasing = AntiAliasing::kAllowed;
  double absolute = 1e-3;
  double relative = 1e-4;
  bool exact_projection = false;
};

}  // namespace frustum::grade
