#include "core/math/angle.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "system/precondition.h"

namespace frustum {
namespace {

// Taylor series in Horner form. For |x| <= pi/4 the first term left out is below 1e-20.
SinCos SinCosNearZero(double x) {
  double sin_over_x = 1;
  double cos = 1;
  for (int n = 18; n > 0; n -= 2) {
    sin_over_x = 1 - x * x * sin_over_x / (n * (n + 1));
    cos = 1 - x * x * cos / (n * (n - 1));
  }
  return {x * sin_over_x, cos};
}

}  // namespace

SinCos SinCosDegrees(double degrees) {
  FRUSTUM_REQUIRE(std::isfinite(degrees));
  // In degrees, unlike radians, taking off whole quarter turns is exact.
  int quarter_turns = 0;
  const double rest = std::remquo(degrees, 90.0, &quarter_turns);
  auto [sin, cos] = SinCosNearZero(rest * (std::numbers::pi / 180));
  // Equal values at 45 degrees give a right angle of view a tangent of exactly 1.
  if (std::abs(rest) == 45) {
    cos = std::numbers::sqrt2 / 2;
    sin = std::copysign(cos, rest);
  }
  switch (quarter_turns & 3) {
    case 0:
      return {sin, cos};
    case 1:
      return {cos, -sin};
    case 2:
      return {-sin, -cos};
    default:
      return {-cos, sin};
  }
}

SinCos SinCosRadians(double radians) {
  // The Taylor series of a quarter of the angle, which is then doubled twice.
  const double x = radians / 4;
  double sin_over_x = 1;
  double cos = 1;
#pragma GCC unroll 8
  for (int n = 16; n > 0; n -= 2) {
    sin_over_x = 1 - x * x * (1.0 / (n * (n + 1))) * sin_over_x;
    cos = 1 - x * x * (1.0 / (n * (n - 1))) * cos;
  }
  const auto doubled = [](SinCos a) {
    return SinCos{2 * a.sin * a.cos, (a.cos - a.sin) * (a.cos + a.sin)};
  };
  return doubled(doubled({x * sin_over_x, cos}));
}

double Atan2Degrees(double y, double x) {
  const auto [shorter, longer] = std::minmax({std::abs(x), std::abs(y)});
  if (longer == 0) return 0;
  // Halving the angle twice leaves a tangent below 0.2, for which the first term that the series
  // leaves out is below 1e-17.
  double t = shorter / longer;
  for (int i = 0; i < 2; ++i) t /= 1 + std::sqrt(1 + t * t);
  double series = 0;
  for (const double n : {21, 19, 17, 15, 13, 11, 9, 7, 5, 3, 1}) series = 1 / n - t * t * series;
  double degrees = 4 * t * series * (180 / std::numbers::pi);
  if (std::abs(y) > std::abs(x)) degrees = 90 - degrees;
  return std::copysign(x < 0 ? 180 - degrees : degrees, y);
}

double TanDegrees(double degrees) {
  const auto [sin, cos] = SinCosDegrees(degrees);
  return sin / cos;
}

}  // namespace frustum
