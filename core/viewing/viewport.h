#pragma once

#include "core/math/matrix.h"

namespace frustum {

// The pixels that the view fills, counted from the image's bottom-left corner as glViewport does.
struct Viewport {
  int left = 0, bottom = 0, width = 0, height = 0;

  double Aspect() const { return static_cast<double>(width) / height; }
};

// Maps the canonical cube onto the viewport, with y up and z from 0 (near) to 1 (far).
Matrix4 ScreenFromNdc(const Viewport& viewport);

}  // namespace frustum
