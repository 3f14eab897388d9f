#pragma once

#include <algorithm>

#include "client/formats/model/point.h"
#include "frustum/v1/scene.pb.h"

namespace frustum::client {

inline v1::Color ToColor(const Point& rgb) {
  v1::Color color;
  color.set_r(std::max(0.0, rgb[0]));
  color.set_g(std::max(0.0, rgb[1]));
  color.set_b(std::max(0.0, rgb[2]));
  return color;
}

}  // namespace frustum::client
