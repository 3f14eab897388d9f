#include "client/formats/model/portable_math.h"

#include <cmath>
#include <numbers>

#include "system/precondition.h"

namespace frustum::client {
namespace {

// After this many, the terms of each series are below 1e-17 over the range that it is used on.
constexpr int kSeriesTerms = 24;

// x + x s / 3 + x s^2 / 5 + ...: the arc tangent if s = -x^2, and the hyperbolic one if s = x^2.
double OddSeries(double x, double s) {
  double sum = 0;
  for (int n = kSeriesTerms; n >= 0; --n) sum = sum * s + 1.0 / (2 * n + 1);
  return x * sum;
}

// 1 - x^2 / (k (k + 1)) (1 - x^2 / ((k + 2) (k + 3)) (...)): cos x if k = 1, sin x / x if k = 2.
double AlternatingSeries(double x, int k) {
  double sum = 1;
  for (int n = k + 2 * kSeriesTerms; n >= k; n -= 2) sum = 1 - x * x / (n * (n + 1)) * sum;
  return sum;
}

double WithinHalfTurn(double radians) { return std::remainder(radians, 2 * std::numbers::pi); }

}  // namespace

double Sine(double radians) {
  const double x = WithinHalfTurn(radians);
  return x * AlternatingSeries(x, 2);
}

double Cosine(double radians) { return AlternatingSeries(WithinHalfTurn(radians), 1); }

double ArcCosine(double cosine) {
  FRUSTUM_REQUIRE(cosine >= 0 && cosine <= 1);
  const double tan_half = std::sqrt((1 - cosine) / (1 + cosine));
  const double tan_quarter = tan_half / (1 + std::sqrt(1 + tan_half * tan_half));
  return 4 * OddSeries(tan_quarter, -tan_quarter * tan_quarter);
}

double Power(double base, double exponent) {
  FRUSTUM_REQUIRE(base >= 0 && base <= 1 && exponent >= 0);
  if (exponent == 0 || base == 1) return 1;
  if (base == 0) return 0;
  int twos = 0;
  const double mantissa = std::frexp(base, &twos);
  const double ratio = (mantissa - 1) / (mantissa + 1);
  const double log2 = exponent * (twos + 2 * OddSeries(ratio, ratio * ratio) / std::numbers::ln2);
  if (log2 < -1000) return 0;
  const double whole = std::floor(log2);
  const double x = (log2 - whole) * std::numbers::ln2;
  double exponential = 1;
  for (int n = kSeriesTerms; n > 0; --n) exponential = 1 + x / n * exponential;
  return std::ldexp(exponential, static_cast<int>(whole));
}

}  // namespace frustum::client
