// The reference pipeline's shading, put together with a student's habits.
#pragma once

#include "core/grade/simulate/geometry.h"
#include "core/grade/simulate/picture.h"
#include "core/reference/shade.h"

namespace frustum::grade {

struct StudentShader {
  // Takes the corners' shares in the colours and the texture, and in the lighting.
  Vector3 Color(Vector3 paint, Vector3 lighting) const;

  const Exercise& exercise;
  const ColorHabits& habits;
  const Instance& instance;
  const PlacedModel& model;
  const Source& source;
  Vector3 eye;
};

// What a colour becomes in the image file.
Levels ToLevels(Vector3 color, const RenderOptions& options, const ColorHabits& habits);

}  // namespace frustum::grade
