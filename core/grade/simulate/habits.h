// The choices at which a student's pipeline can leave the right one. The defaults are right.
//
// Each header in stages/ holds one stage: its habits, and beside them the code that follows them.
// A new habit is a field and a few lines in one of those, and changes nothing here.
#pragma once

#include "core/grade/simulate/stages/assembly.h"
#include "core/grade/simulate/stages/clipping.h"
#include "core/grade/simulate/stages/coverage.h"
#include "core/grade/simulate/stages/culling.h"
#include "core/grade/simulate/stages/depth.h"
#include "core/grade/simulate/stages/interpolation.h"
#include "core/grade/simulate/stages/lines.h"
#include "core/grade/simulate/stages/model.h"
#include "core/grade/simulate/stages/output.h"
#include "core/grade/simulate/stages/projection.h"
#include "core/grade/simulate/stages/sampling.h"
#include "core/grade/simulate/stages/screen.h"
#include "core/grade/simulate/stages/shading.h"
#include "core/grade/simulate/stages/view.h"

namespace frustum::grade {

// From a mesh's vertices to clip space.
struct MatrixHabits {
  ModelHabits model;
  ViewHabits view;
  ProjectionHabits projection;

  bool operator==(const MatrixHabits&) const = default;
};

// From vertices in clip space to shapes on the screen.
struct ShapeHabits {
  AssemblyHabits assembly;
  ClippingHabits clipping;
  ScreenHabits screen;
  CullingHabits culling;
  LineHabits lines;

  bool operator==(const ShapeHabits&) const = default;
};

// All that decides which shapes are where. Students who agree in these can share one Geometry.
struct GeometryHabits : MatrixHabits, ShapeHabits {
  bool operator==(const GeometryHabits&) const = default;
};

// The whole pipeline: the geometry, and then from shapes to the levels in the image file.
struct Habits : GeometryHabits {
  SamplingHabits sampling;
  CoverageHabits coverage;
  DepthHabits depth;
  InterpolationHabits interpolation;
  ShadingHabits shading;
  OutputHabits output;
};

}  // namespace frustum::grade
