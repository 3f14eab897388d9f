// Nerfstudio's radial distortion has a term in r^8, which OpenCV's model lacks. That model is a
// ratio of two polynomials, though, and over one picture such a ratio comes very near.
#pragma once

#include <array>

namespace frustum::client {

struct RationalGain {
  // OpenCV's k1 to k3, and k4 to k6.
  std::array<double, 3> numerator{}, denominator{};
  // The farthest that a point is from where it should be, in focal lengths.
  double error = 0;
};

// Fits 1 + k[0] r^2 + ... + k[3] r^8, out to the points that it takes to `reach` from the axis or
// else to its fold. It needs only arithmetic, and so gives the same bits on every machine.
RationalGain FitRationalGain(const std::array<double, 4>& k, double reach);

}  // namespace frustum::client
