#pragma once

namespace frustum {

struct SinCos {
  double sin, cos;
};

// The sine and cosine, with the same bits on every machine, which the C library does not promise,
// and exact at multiples of 90 degrees. Requires a finite angle.
SinCos SinCosDegrees(double degrees);

// The same for an angle from about -pi to pi, several times as fast, and to within 2e-15.
SinCos SinCosRadians(double radians);

double TanDegrees(double degrees);

// The angle of the point (x, y) from the x axis, from -180 to 180, likewise the same on every
// machine. It is 0 for the origin. Requires finite coordinates.
double Atan2Degrees(double y, double x);

}  // namespace frustum
