#include "client/formats/cameras/rational_gain.h"

#include <algorithm>
#include <cmath>

namespace frustum::client {
namespace {

constexpr int kFitSamples = 256;
constexpr int kUnknowns = 6;

// 1 + c[0] s + c[1] s^2 + ...
template <size_t kCount>
double SeriesFromOne(const std::array<double, kCount>& c, double s) {
  double sum = 0;
  for (size_t i = kCount; i-- > 0;) sum = (sum + c[i]) * s;
  return 1 + sum;
}

// A little past the last radius that is in the picture.
double RadiusToFit(const std::array<double, 4>& k, double reach) {
  const auto distorted = [&](double r) { return r * SeriesFromOne(k, r * r); };
  const double step = reach / kFitSamples;
  double r = step;
  for (int i = 0; i < 16 * kFitSamples && distorted(r) < 1.02 * reach; ++i, r += step) {
    if (!(distorted(r + step) > distorted(r))) break;
  }
  return r;
}

// Least squares for numerator = gain x denominator, which is linear in the coefficients. `damping`
// draws them towards 0, and so keeps a root of the denominator out of the picture.
RationalGain FitWithDamping(const std::array<double, 4>& k, double radius, double damping) {
  std::array<std::array<double, kUnknowns + 1>, kUnknowns> system{};
  for (int i = 1; i <= kFitSamples; ++i) {
    const double t = 1.0 * i * i / (kFitSamples * kFitSamples);  // (r / radius)^2
    const double gain = SeriesFromOne(k, t * radius * radius);
    const std::array row = {t,       t * t, t * t * t, -gain * t, -gain * t * t, -gain * t * t * t,
                            gain - 1};
    // An error in the gain moves a point r times as far, so its square is weighted by t.
    for (int a = 0; a < kUnknowns; ++a) {
      for (int b = 0; b <= kUnknowns; ++b)
        system[a][b] += t * row[a] * row[b] + (a == b ? damping : 0);
    }
  }
  // Gauss-Jordan elimination. The matrix is positive definite, and so needs no pivoting.
  for (int pivot = 0; pivot < kUnknowns; ++pivot) {
    for (int a = 0; a < kUnknowns; ++a) {
      const double share = a == pivot ? 0 : system[a][pivot] / system[pivot][pivot];
      for (int b = 0; b <= kUnknowns; ++b) system[a][b] -= share * system[pivot][b];
    }
  }
  RationalGain fit;
  double scale = 1;
  for (int i = 0; i < 3; ++i) {
    scale *= radius * radius;
    fit.numerator[i] = system[i][kUnknowns] / system[i][i] / scale;
    fit.denominator[i] = system[i + 3][kUnknowns] / system[i + 3][i + 3] / scale;
  }
  return fit;
}

// Infinite if the denominator has a root within the radius.
double ErrorOf(const RationalGain& fit, const std::array<double, 4>& k, double radius) {
  double worst = 0;
  for (int i = 1; i <= kFitSamples; ++i) {
    const double r = radius * i / kFitSamples;
    const double below = SeriesFromOne(fit.denominator, r * r);
    const double error =
        r * std::abs(SeriesFromOne(fit.numerator, r * r) / below - SeriesFromOne(k, r * r));
    if (!(below > 0 && std::isfinite(error))) return INFINITY;
    worst = std::max(worst, error);
  }
  return worst;
}

}  // namespace

RationalGain FitRationalGain(const std::array<double, 4>& k, double reach) {
  const double radius = RadiusToFit(k, reach);
  RationalGain best = {.numerator = {k[0], k[1], k[2]}};
  best.error = ErrorOf(best, k, radius);
  for (const double damping : {1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12, 1e-13, 1e-14}) {
    RationalGain fit = FitWithDamping(k, radius, damping);
    fit.error = ErrorOf(fit, k, radius);
    if (fit.error < best.error) best = fit;
  }
  return best;
}

}  // namespace frustum::client
