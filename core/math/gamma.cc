#include "core/math/gamma.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frustum {

double PowerOfFraction(double x, double exponent) {
  if (!(x > 0)) return exponent == 0 ? 1 : 0;
  // x = 2^e m with m near 1, and ln m = 2 (s + s^3/3 + s^5/5 + ...).
  int e = 0;
  const double m = std::frexp(x, &e) * std::numbers::sqrt2;
  const double s = (m - 1) / (m + 1);
  double series = 0;
  for (const double n : {19, 17, 15, 13, 11, 9, 7, 5, 3, 1}) series = 1 / n + s * s * series;
  const double log2 =
      std::clamp(exponent * (e - 0.5 + 2 * std::numbers::log2e * s * series), -1100.0, 1000.0);

  const double whole = std::nearbyint(log2);
  const double t = (log2 - whole) * std::numbers::ln2;
  double exp = 1;
  for (const double n : {11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1}) exp = 1 + t * (1 / n) * exp;
  return std::ldexp(exp, static_cast<int>(whole));
}

double SrgbFromLinear(double linear) {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * PowerOfFraction(linear, 1 / 2.4) - 0.055;
}

double LinearFromSrgb(double encoded) {
  return encoded <= 0.04045 ? encoded / 12.92 : PowerOfFraction((encoded + 0.055) / 1.055, 2.4);
}

}  // namespace frustum
