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

// The same alpha with another red, green and blue.
inline v1::Color WithRgb(const v1::Color& color, const Point& rgb) {
  v1::Color other = ToColor(rgb);
  if (color.has_a()) other.set_a(color.a());
  return other;
}

// Takes channels from 0 to 1. The C library's pow differs between machines, so x^2.4 is x^2 times
// the fifth root of x^2, by Newton's method.
inline Point LinearOfSrgb(Point color) {
  for (double& c : color) {
    const double x = (c + 0.055) / 1.055;
    double root = 1;
    for (int step = 0; step < 12; ++step)
      root = (4 * root + x * x / (root * root * root * root)) / 5;
    c = c <= 0.04045 ? c / 12.92 : x * x * root;
  }
  return color;
}

}  // namespace frustum::client
