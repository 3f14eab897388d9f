#pragma once

#include "core/grade/simulate/exercise.h"
#include "core/grade/simulate/shapes.h"

namespace frustum::grade {

inline bool IsSamePrimitive(const Source& a, const Source& b) {
  return a.instance == b.instance && a.number == b.number;
}

// Whether two faces that show near the point (x, y) of the screen are parts of one smooth surface:
// they are of one instance, with neither a crease nor a jump in depth between them. Null stands for
// the background, which continues only itself.
bool AreContinuous(const Scene& scene, const Face* a, const Face* b, double x, double y);

}  // namespace frustum::grade
