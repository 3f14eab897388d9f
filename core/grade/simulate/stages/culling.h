// Which triangles a student leaves out for their winding.
#pragma once

#include "core/pipeline/options.h"

namespace frustum::grade {

struct CullingHabits {
  bool mirrored_first = false;  // The winding is measured after y has been flipped.
  // An inside test that expects one sign from its edge functions draws only one winding.
  bool draws_counter_clockwise = true, draws_clockwise = true;
  // The other side is culled or, where none should be, the front.
  bool reversed = false;

  bool operator==(const CullingHabits&) const = default;
};

// `signed_area` is measured on the screen, with y down.
inline bool SeemsCounterClockwise(double signed_area, const CullingHabits& habits) {
  return (signed_area < 0) != habits.mirrored_first;
}

inline bool IsCulled(bool counter_clockwise, bool front, Cull asked, const CullingHabits& habits) {
  if (!(counter_clockwise ? habits.draws_counter_clockwise : habits.draws_clockwise)) return true;
  if (asked == Cull::kNone) return habits.reversed && front;
  return (asked == (front ? Cull::kFront : Cull::kBack)) != habits.reversed;
}

}  // namespace frustum::grade
