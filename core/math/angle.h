#pragma once

namespace frustum {

struct SinCos {
  double sin, cos;
};

// The sine and cosine, with the same bits on every machine, which the C library does not promise,
// and exact at multiples of 90 degrees. Requires a finite angle.
SinCos SinCosDegrees(double degrees);

double TanDegrees(double degrees);

}  // namespace frustum
