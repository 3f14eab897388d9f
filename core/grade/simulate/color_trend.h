#pragma once

#include <array>

#include "core/grade/simulate/picture.h"

namespace frustum::grade {

// The colours at a triangle's corners whose blend best fits some samples of it, by least squares.
class ColorTrend {
 public:
  void Add(Vector3 barycentrics, Levels color) {
    const std::array weights = {barycentrics.x, barycentrics.y, barycentrics.z};
    for (int k = 0; k < 3; ++k) {
      products_[k] = products_[k] + weights[k] * barycentrics;
      colors_[k] = colors_[k] + weights[k] * color;
    }
    ++count_;
  }

  // Requires a sample. The colours may be outside the range of levels.
  std::array<Levels, 3> Corners() const {
    // A slight pull towards the mean, which settles the answer if the samples lie in a line.
    constexpr double kPull = 1e-4;
    const Levels mean = (colors_[0] + colors_[1] + colors_[2]) / count_;
    const Vector3 a = products_[0] + Vector3{kPull, 0, 0};
    const Vector3 b = products_[1] + Vector3{0, kPull, 0};
    const Vector3 c = products_[2] + Vector3{0, 0, kPull};
    // The normal equations, solved by Cramer's rule.
    const auto corner = [&](Vector3 cofactors) {
      return (cofactors.x * (colors_[0] + kPull * mean) +
              cofactors.y * (colors_[1] + kPull * mean) +
              cofactors.z * (colors_[2] + kPull * mean)) /
             Dot(a, Cross(b, c));
    };
    return {corner(Cross(b, c)), corner(Cross(c, a)), corner(Cross(a, b))};
  }

 private:
  // Row k has the sums of barycentric k times the barycentrics, and times the colour.
  std::array<Vector3, 3> products_, colors_;
  double count_ = 0;
};

}  // namespace frustum::grade
