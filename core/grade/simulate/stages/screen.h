// How a student takes a vertex from clip space to the screen: the division by w, and the viewport.
#pragma once

#include "core/clip/vertex.h"
#include "core/grade/simulate/shapes.h"
#include "core/viewing/viewport.h"

namespace frustum::grade {

struct ScreenHabits {
  bool divides_by_w = true;

  bool operator==(const ScreenHabits&) const = default;
};

inline Corner ToScreen(const ClipVertex& vertex, const Viewport& viewport, int image_height,
                       const ScreenHabits& habits) {
  const double inverse_w = habits.divides_by_w ? 1 / vertex.position.w : 1;
  const Vector3 ndc = inverse_w * Xyz(vertex.position);
  return {viewport.left + (1 + ndc.x) * viewport.width / 2,
          image_height - viewport.bottom - (1 + ndc.y) * viewport.height / 2, ndc.z, inverse_w,
          vertex.barycentrics};
}

}  // namespace frustum::grade
