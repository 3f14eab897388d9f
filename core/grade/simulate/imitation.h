#pragma once

#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// The picture that a student with the drawing's habits would hand in.
Picture Imitate(const Drawing& drawing);

}  // namespace frustum::grade
