// Off-axis stereo. The view axes stay parallel, since toeing them in would add vertical parallax.
#pragma once

#include "core/viewing/camera.h"

namespace frustum {

struct StereoBase {
  double eye_separation;
  // Points this far along the view direction appear at the same place to both eyes.
  double zero_parallax_distance;
};

struct StereoCameras {
  Camera left, right;
};

// Moves the eye half the separation each way along the picture's x axis. Requires a perspective.
StereoCameras SplitIntoEyes(const Camera& camera, const StereoBase& base);

}  // namespace frustum
