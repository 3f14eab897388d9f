#include "core/viewing/distortion.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace frustum {
namespace {

// 1 + c[0] s + c[1] s^2 + ..., and its derivative.
template <size_t kCount>
std::pair<double, double> PolynomialFromOne(const std::array<double, kCount>& c, double s) {
  double value = 0;
  double derivative = 0;
  for (size_t i = kCount; i-- > 0;) {
    derivative = derivative * s + value;
    value = value * s + c[i];
  }
  return {1 + value * s, value + derivative * s};
}

// Radii from 0 to `last` as `share` goes from 0 to 1, closest together near the axis.
double SpreadRadius(double share, double last) { return share * last / (1 + (1 - share) * last); }

}  // namespace

Distortion::Distortion(const DistortionTerms& terms, double greatest_radius)
    : terms_(terms), fold_(FirstFold(greatest_radius)) {
  for (int i = 1; i < kKnots; ++i) {
    radii_[i] = SpreadRadius(i / (kKnots - 1.0), fold_);
    distorted_radii_[i] =
        std::max(radii_[i] * GainAt(radii_[i] * radii_[i]).value, distorted_radii_[i - 1]);
  }
  const double r = terms.after_gain ? distorted_radii_.back() : fold_;
  const auto [s1, s2, s3, s4] = terms.prism;
  reach_ = distorted_radii_.back() +
           r * r * (4 * (std::abs(terms.p1) + std::abs(terms.p2)) + std::abs(s1) + std::abs(s3)) +
           r * r * r * r * (std::abs(s2) + std::abs(s4));
}

Distortion::Gain Distortion::GainAt(double squared_radius) const {
  const auto [above, above_rate] = PolynomialFromOne(terms_.numerator, squared_radius);
  const auto [below, below_rate] = PolynomialFromOne(terms_.denominator, squared_radius);
  const double per_below = 1 / below;
  const double value = above * per_below;
  return {value, (above_rate - value * below_rate) * per_below, below};
}

double Distortion::FirstFold(double greatest_radius) const {
  constexpr int kSteps = 1024;
  const auto spreads = [&](double r) {
    const Gain gain = GainAt(r * r);
    return gain.denominator > 0 && gain.value + 2 * r * r * gain.per_squared_radius > 0;
  };
  double inside = 0;
  for (int step = 1; step <= kSteps; ++step) {
    double outside = SpreadRadius(static_cast<double>(step) / kSteps, greatest_radius);
    if (spreads(outside)) {
      inside = outside;
      continue;
    }
    for (int halving = 0; halving < 48; ++halving) {
      const double middle = (inside + outside) / 2;
      (spreads(middle) ? inside : outside) = middle;
    }
    break;
  }
  return inside;
}

Distortion::Linearized Distortion::Linearize(PlanePoint point) const {
  const Gain gain = GainAt(point.x * point.x + point.y * point.y);
  const double rate = 2 * gain.per_squared_radius;
  const Linearized radial = {{gain.value * point.x, gain.value * point.y},
                             {gain.value + rate * point.x * point.x, rate * point.x * point.y},
                             {rate * point.x * point.y, gain.value + rate * point.y * point.y}};

  const auto [x, y] = terms_.after_gain ? radial.value : point;
  const double p1 = terms_.p1;
  const double p2 = terms_.p2;
  const auto [s1, s2, s3, s4] = terms_.prism;
  const double r2 = x * x + y * y;
  const PlanePoint shift = {2 * p1 * x * y + p2 * (r2 + 2 * x * x) + r2 * (s1 + s2 * r2),
                            2 * p2 * x * y + p1 * (r2 + 2 * y * y) + r2 * (s3 + s4 * r2)};
  const PlanePoint prism_rate = {2 * (s1 + 2 * s2 * r2), 2 * (s3 + 2 * s4 * r2)};
  const double mixed = 2 * (p1 * x + p2 * y);
  const PlanePoint shift_per_x = {2 * p1 * y + 6 * p2 * x + x * prism_rate.x,
                                  mixed + x * prism_rate.y};
  const PlanePoint shift_per_y = {mixed + y * prism_rate.x,
                                  6 * p1 * y + 2 * p2 * x + y * prism_rate.y};

  // `step` is how far the point that the shift is taken from moves.
  const auto with_shift = [&](PlanePoint change, PlanePoint step) {
    return PlanePoint{change.x + shift_per_x.x * step.x + shift_per_y.x * step.y,
                      change.y + shift_per_x.y * step.x + shift_per_y.y * step.y};
  };
  return {{radial.value.x + shift.x, radial.value.y + shift.y},
          with_shift(radial.per_x, terms_.after_gain ? radial.per_x : PlanePoint{1, 0}),
          with_shift(radial.per_y, terms_.after_gain ? radial.per_y : PlanePoint{0, 1})};
}

std::optional<PlanePoint> Distortion::Apply(PlanePoint point) const {
  if (!IsInsideFold(point)) return std::nullopt;
  const Linearized at = Linearize(point);
  return at.IsUpright() ? std::optional(at.value) : std::nullopt;
}

// Undoes the gain alone, by interpolating between two knots.
PlanePoint Distortion::Guess(PlanePoint distorted, double distorted_radius) const {
  if (distorted_radius == 0) return {};
  const auto above =
      std::ranges::lower_bound(distorted_radii_, distorted_radius) - distorted_radii_.begin();
  // Newton's method cannot start on the fold, where the Jacobian is singular.
  double radius = (radii_[kKnots - 2] + radii_[kKnots - 1]) / 2;
  if (above < kKnots) {
    const double share = (distorted_radius - distorted_radii_[above - 1]) /
                         (distorted_radii_[above] - distorted_radii_[above - 1]);
    radius = std::min(radius, radii_[above - 1] + share * (radii_[above] - radii_[above - 1]));
  }
  const double scale = radius / distorted_radius;
  return {scale * distorted.x, scale * distorted.y};
}

std::optional<PlanePoint> Distortion::Undo(PlanePoint distorted) const {
  // Newton's method squares the error, so after a step of 1e-7 none is left.
  constexpr double kSquaredLastStep = 1e-14;
  constexpr int kMostTries = 48;
  const double distorted_radius = std::sqrt(distorted.x * distorted.x + distorted.y * distorted.y);
  if (!(distorted_radius <= reach_)) return std::nullopt;
  PlanePoint from;
  PlanePoint step = Guess(distorted, distorted_radius);
  for (int tries = 0; tries < kMostTries; ++tries) {
    const PlanePoint point = {from.x + step.x, from.y + step.y};
    const Linearized at = Linearize(point);
    if (!IsInsideFold(point) || !at.IsUpright()) {
      step = {step.x / 2, step.y / 2};
      continue;
    }
    const PlanePoint miss = {distorted.x - at.value.x, distorted.y - at.value.y};
    const double scale = 1 / at.Determinant();
    from = point;
    step = {scale * (miss.x * at.per_y.y - miss.y * at.per_y.x),
            scale * (miss.y * at.per_x.x - miss.x * at.per_x.y)};
    if (step.x * step.x + step.y * step.y < kSquaredLastStep)
      return PlanePoint{from.x + step.x, from.y + step.y};
  }
  return std::nullopt;
}

}  // namespace frustum
