#pragma once

#include <array>

#include "core/viewing/convention.h"
#include "tests/support/random.h"

namespace frustum::test {

// The seven, and one that differs from OpenGL's in everything.
inline constexpr std::array kAllConventions = {
    kOpenGl,
    kWebGpu,
    kVulkan,
    kDirect3d,
    kEyePlusZ,
    kShirley,
    kVanDam,
    Convention{true, true, 1, 0, true, ClipW::kNegativeDistance, true, true, true,
               Textbook::kVanDam}};

// Off-centre: a perspective, an orthographic or an oblique projection, as `kind` is 0, 1 or 2.
inline Lens RandomLens(Random& random, int kind) {
  const Vector3 low = random.InCube(-2, 1);
  const Vector3 size = random.InCube(0.2, 3);
  const double near = random.Uniform(0.1, 3);
  const Vector3 slant = kind == 2 ? random.InCube(-1, 1) : Vector3{};
  return {{low.x, low.x + size.x, low.y, low.y + size.y, near, near + 10 * size.z},
          kind != 0,
          {slant.x, slant.y, slant.z}};
}

}  // namespace frustum::test
