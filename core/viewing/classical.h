// Carlbom and Paciorek, "Planar Geometric Projections and Viewing Transformations" (1978).
#pragma once

#include <array>
#include <span>

#include "core/viewing/camera.h"

namespace frustum {

// y is up, and the front faces +z.
enum class ClassicalView {
  kFront,
  kBack,
  kLeft,
  kRight,
  kTop,
  kBottom,
  kIsometric,
  kDimetric,
  kTrimetric,
  kCavalier,
  kCabinet,
  kOnePoint,
  kTwoPoint,
  kThreePoint,
};

// FrameView, FrameOrbitingView and FrameSheet fit the picture closely around `outline`: points
// whose hull holds the subject. They require at least one point.
Camera FrameView(ClassicalView view, std::span<const Vector3> outline, double aspect);

// The view from `degrees` further round the subject, with room for it in every such view.
Camera FrameOrbitingView(ClassicalView view, std::span<const Vector3> outline, double aspect,
                         double degrees);

// Top, isometric, front and right at one scale: a third-angle sheet in reading order.
std::array<Camera, 4> FrameSheet(std::span<const Vector3> outline, double aspect);

}  // namespace frustum
