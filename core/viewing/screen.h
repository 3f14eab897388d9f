// Kooima, "Generalized Perspective Projection" (2008).
#pragma once

#include "core/viewing/camera.h"

namespace frustum {

// A rectangle in the world that the eye looks through.
struct Screen {
  Vector3 center;
  Vector3 u, v;  // To the right and up: perpendicular unit vectors.
  double width, height;

  // How far in front of the screen's plane a point is; negative behind it.
  double DistanceOf(Vector3 point) const { return Dot(Cross(u, v), point - center); }
};

// Looks straight at the screen's plane, with the screen filling the picture. From behind the screen
// that is a mirror image. Requires an eye off the plane, and 0 < near < far.
Camera CameraThrough(const Screen& screen, Vector3 eye, double near, double far);

}  // namespace frustum
