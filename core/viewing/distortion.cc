#include "core/viewing/distortion.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace frustum {
namespace {

// Newton's method squares the error, so after a step of 1e-7 none is left.
constexpr double kSquaredLastStep = 1e-14;

// The numbers of several points. One point's operations each wait for the last, and a processor
// fills that time with the others'.
struct Several {
  static constexpr size_t kCount = 8;

  Several() = default;
  Several(double all) { values.fill(all); }  // NOLINT(google-explicit-constructor)

  template <class Operation>
  [[gnu::always_inline]] static Several Each(const Several& a, const Several& b,
                                             Operation operation) {
    Several result;
    for (size_t i = 0; i < kCount; ++i) result.values[i] = operation(a.values[i], b.values[i]);
    return result;
  }
  friend Several operator+(const Several& a, const Several& b) { return Each(a, b, std::plus()); }
  friend Several operator-(const Several& a, const Several& b) { return Each(a, b, std::minus()); }
  friend Several operator*(const Several& a, const Several& b) {
    return Each(a, b, std::multiplies());
  }
  friend Several operator/(const Several& a, const Several& b) {
    return Each(a, b, std::divides());
  }

  std::array<double, kCount> values;
};

// In what follows, a Number is a double or Several.
template <class Number>
struct Xy {
  Number x, y;
};

// 1 + c[0] s + c[1] s^2 + ..., and its derivative.
template <class Number, size_t kCount>
std::pair<Number, Number> PolynomialFromOne(const std::array<double, kCount>& c, const Number& s) {
  Number value = 0;
  Number derivative = 0;
  for (size_t i = kCount; i-- > 0;) {
    derivative = derivative * s + value;
    value = value * s + c[i];
  }
  return {1 + value * s, value + derivative * s};
}

template <class Number>
struct Gain {
  Number value, per_squared_radius, denominator;
};

template <class Number>
Gain<Number> GainAt(const DistortionTerms& terms, const Number& squared_radius) {
  const auto [above, above_rate] = PolynomialFromOne(terms.numerator, squared_radius);
  const auto [below, below_rate] = PolynomialFromOne(terms.denominator, squared_radius);
  const Number per_below = 1 / below;
  const Number value = above * per_below;
  return {value, (above_rate - value * below_rate) * per_below, below};
}

// A distorted point, and the Jacobian there.
template <class Number>
struct Linearized {
  Number Determinant() const { return per_x.x * per_y.y - per_x.y * per_y.x; }
  Number Trace() const { return per_x.x + per_y.y; }

  // Newton's step towards the point that is distorted to `goal`.
  Xy<Number> StepTowards(const Xy<Number>& goal) const {
    const Xy<Number> miss = {goal.x - value.x, goal.y - value.y};
    const Number scale = 1 / Determinant();
    return {scale * (miss.x * per_y.y - miss.y * per_y.x),
            scale * (miss.y * per_x.x - miss.x * per_x.y)};
  }

  Xy<Number> value, per_x, per_y;
};

// Whether the plane around a point is neither mirrored nor turned round.
bool IsUpright(double determinant, double trace) { return determinant > 0 && trace > 0; }

template <class Number>
Linearized<Number> Linearize(const DistortionTerms& terms, const Xy<Number>& point) {
  const Gain<Number> gain = GainAt(terms, point.x * point.x + point.y * point.y);
  const Number rate = 2 * gain.per_squared_radius;
  const Linearized<Number> radial = {
      {gain.value * point.x, gain.value * point.y},
      {gain.value + rate * point.x * point.x, rate * point.x * point.y},
      {rate * point.x * point.y, gain.value + rate * point.y * point.y}};

  const auto [x, y] = terms.after_gain ? radial.value : point;
  const double p1 = terms.p1;
  const double p2 = terms.p2;
  const auto [s1, s2, s3, s4] = terms.prism;
  const Number r2 = x * x + y * y;
  const Xy<Number> shift = {2 * p1 * x * y + p2 * (r2 + 2 * x * x) + r2 * (s1 + s2 * r2),
                            2 * p2 * x * y + p1 * (r2 + 2 * y * y) + r2 * (s3 + s4 * r2)};
  const Xy<Number> prism_rate = {2 * (s1 + 2 * s2 * r2), 2 * (s3 + 2 * s4 * r2)};
  const Number mixed = 2 * (p1 * x + p2 * y);
  const Xy<Number> shift_per_x = {2 * p1 * y + 6 * p2 * x + x * prism_rate.x,
                                  mixed + x * prism_rate.y};
  const Xy<Number> shift_per_y = {mixed + y * prism_rate.x,
                                  6 * p1 * y + 2 * p2 * x + y * prism_rate.y};

  const auto sum = [](const Xy<Number>& a, const Xy<Number>& b) {
    return Xy<Number>{a.x + b.x, a.y + b.y};
  };
  // How the shift changes if the point that it is taken from moves by `step`.
  const auto shift_along = [&](const Xy<Number>& step) {
    return Xy<Number>{shift_per_x.x * step.x + shift_per_y.x * step.y,
                      shift_per_x.y * step.x + shift_per_y.y * step.y};
  };
  return {sum(radial.value, shift),
          sum(radial.per_x, terms.after_gain ? shift_along(radial.per_x) : shift_per_x),
          sum(radial.per_y, terms.after_gain ? shift_along(radial.per_y) : shift_per_y)};
}

// Radii from 0 to `last` as `share` goes from 0 to 1, closest together near the axis.
double SpreadRadius(double share, double last) { return share * last / (1 + (1 - share) * last); }

}  // namespace

Distortion::Distortion(const DistortionTerms& terms, double greatest_radius)
    : terms_(terms), fold_(FirstFold(greatest_radius)) {
  for (int i = 1; i < kKnots; ++i) {
    radii_[i] = SpreadRadius(i / (kKnots - 1.0), fold_);
    distorted_radii_[i] =
        std::max(radii_[i] * GainAt(terms, radii_[i] * radii_[i]).value, distorted_radii_[i - 1]);
  }
  const double r = terms.after_gain ? distorted_radii_.back() : fold_;
  const auto [s1, s2, s3, s4] = terms.prism;
  reach_ = distorted_radii_.back() +
           r * r * (4 * (std::abs(terms.p1) + std::abs(terms.p2)) + std::abs(s1) + std::abs(s3)) +
           r * r * r * r * (std::abs(s2) + std::abs(s4));
}

double Distortion::FirstFold(double greatest_radius) const {
  constexpr int kSteps = 1024;
  const auto spreads = [&](double r) {
    const Gain<double> gain = GainAt(terms_, r * r);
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

std::optional<PlanePoint> Distortion::Apply(PlanePoint point) const {
  if (!IsInsideFold(point)) return std::nullopt;
  const Linearized<double> at = Linearize<double>(terms_, {point.x, point.y});
  if (!IsUpright(at.Determinant(), at.Trace())) return std::nullopt;
  return PlanePoint{at.value.x, at.value.y};
}

// Undoes the gain alone, by interpolating between two knots. Empty if no point goes so far.
std::optional<PlanePoint> Distortion::Guess(PlanePoint distorted) const {
  const double distorted_radius = std::sqrt(distorted.x * distorted.x + distorted.y * distorted.y);
  if (!(distorted_radius <= reach_)) return std::nullopt;
  if (distorted_radius == 0) return PlanePoint();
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
  return PlanePoint{scale * distorted.x, scale * distorted.y};
}

std::optional<PlanePoint> Distortion::Undo(PlanePoint distorted) const {
  constexpr int kMostTries = 48;
  const std::optional<PlanePoint> guess = Guess(distorted);
  if (!guess) return std::nullopt;
  PlanePoint from;
  Xy<double> step = {guess->x, guess->y};
  for (int tries = 0; tries < kMostTries; ++tries) {
    const PlanePoint point = {from.x + step.x, from.y + step.y};
    const Linearized<double> at = Linearize<double>(terms_, {point.x, point.y});
    if (!IsInsideFold(point) || !IsUpright(at.Determinant(), at.Trace())) {
      step = {step.x / 2, step.y / 2};
      continue;
    }
    from = point;
    step = at.StepTowards({distorted.x, distorted.y});
    if (step.x * step.x + step.y * step.y < kSquaredLastStep)
      return PlanePoint{from.x + step.x, from.y + step.y};
  }
  return std::nullopt;
}

// Takes Undo's first steps for all the points together. It leaves to Undo those that come to the
// fold or need more steps.
[[gnu::flatten]] void Distortion::UndoSeveral(std::span<std::optional<PlanePoint>> points) const {
  constexpr int kStepsTogether = 5;
  Xy<Several> goal = {0, 0};
  Xy<Several> point = {0, 0};
  std::array<bool, Several::kCount> is_open{};
  for (size_t i = 0; i < points.size(); ++i) {
    const std::optional<PlanePoint> guess = points[i] ? Guess(*points[i]) : std::nullopt;
    is_open[i] = guess.has_value();
    if (!guess) {
      points[i].reset();
      continue;
    }
    goal.x.values[i] = points[i]->x;
    goal.y.values[i] = points[i]->y;
    point.x.values[i] = 0 + guess->x;
    point.y.values[i] = 0 + guess->y;
  }
  for (int steps = 1; std::ranges::count(is_open, true) > 0; ++steps) {
    const Linearized<Several> at = Linearize(terms_, point);
    const Several determinant = at.Determinant();
    const Several trace = at.Trace();
    const Xy<Several> step = at.StepTowards(goal);
    const Several squared_step = step.x * step.x + step.y * step.y;
    const Xy<Several> next = {point.x + step.x, point.y + step.y};
    for (size_t i = 0; i < points.size(); ++i) {
      if (!is_open[i]) continue;
      const bool is_valid = IsInsideFold({point.x.values[i], point.y.values[i]}) &&
                            IsUpright(determinant.values[i], trace.values[i]);
      if (is_valid && squared_step.values[i] < kSquaredLastStep) {
        points[i] = {next.x.values[i], next.y.values[i]};
        is_open[i] = false;
      } else if (!is_valid || steps == kStepsTogether) {
        points[i] = Undo(*points[i]);
        is_open[i] = false;
      }
    }
    point = next;
  }
}

void Distortion::UndoEach(std::span<std::optional<PlanePoint>> points) const {
  for (size_t first = 0; first < points.size(); first += Several::kCount)
    UndoSeveral(points.subspan(first, std::min(Several::kCount, points.size() - first)));
}

}  // namespace frustum
