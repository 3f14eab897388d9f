// A task as it was set. A renderer needs only the matrices, but to get them wrong as a student does
// takes the numbers that they are made from: angles, axes, an eye and an up vector.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/pipeline/options.h"
#include "core/scene/scene.h"
#include "core/viewing/convention.h"
#include "core/viewing/pose.h"

namespace frustum::grade {

// One factor of a node's transform.
struct Step {
  Matrix4 matrix;
  // If the step is a rotation, the angle and the axis that `matrix` was made from.
  std::optional<double> degrees;
  Vector3 axis;
};

// How a node's matrix is built.
struct NodeRecipe {
  int parent = -1;          // The index of an earlier node, or -1 for a root.
  std::vector<Step> steps;  // The first is applied first.
};

// The full angle between two opposite sides of a perspective view.
struct AngleOfView {
  double degrees;
  bool horizontal;
};

// How far a course's samples are from those that its scene states, in pixels, with y down.
struct SampleOffset {
  double x = 0, y = 0;

  bool operator==(const SampleOffset&) const = default;
};

class Painting;

struct Exercise {
  Scene scene;
  std::vector<NodeRecipe> nodes;  // One for each node of the scene.
  RenderOptions options;
  Convention convention;
  Camera camera;  // In the convention's world.

  // Set if the pose was given by a direction or a target. The direction is not normalized, since
  // forgetting to do that is a mistake.
  std::optional<Gaze> gaze;
  // Set if the projection was given by an angle.
  std::optional<AngleOfView> angle;

  // Set if an instructor's picture colours the surfaces, in place of their materials and lights.
  std::shared_ptr<const Painting> painting;
  SampleOffset sample_offset;  // That of the instructor's picture.
};

}  // namespace frustum::grade
