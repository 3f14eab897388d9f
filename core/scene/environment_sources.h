#pragma once

#include <span>

#include "core/scene/environment.h"

namespace frustum {

// A photographer's studio, with +y up and the camera towards +z. A matt white surface that faces
// the camera is about 1.
Environment StudioEnvironment();

// From an equirectangular picture, as Environment in proto/frustum/v1/scene.proto lays it out.
// `rgb` has the top row first. Requires values that are finite and not negative.
Environment EnvironmentOfPanorama(int width, int height, std::span<const float> rgb);

}  // namespace frustum
