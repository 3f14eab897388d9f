#include "core/viewing/viewport.h"

namespace frustum {

Matrix4 ScreenFromNdc(const Viewport& viewport) {
  const double half_width = viewport.width / 2.0;
  const double half_height = viewport.height / 2.0;
  // clang-format off
  return {{half_width, 0,           0,   viewport.left + half_width,
           0,          half_height, 0,   viewport.bottom + half_height,
           0,          0,           0.5, 0.5,
           0,          0,           0,   1}};
  // clang-format on
}

}  // namespace frustum
