#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include "core/math/vector.h"

namespace frustum {

// A point light's colour is divided by this polynomial in the distance from it.
struct Attenuation {
  double At(double distance) const { return constant + distance * (linear + distance * quadratic); }
  bool operator==(const Attenuation&) const = default;

  double constant = 1, linear = 0, quadratic = 0;
};

// A cone of light. Its strength is the square of scale x cosine + offset, kept from 0 to 1, where
// the cosine is that of the angle from the axis.
struct Spot {
  Vector3 axis;  // A unit vector, in the space of the light's source.
  double scale, offset;
};

struct Light {
  // The share of its colour that arrives at a point, from the way from there to the light.
  double StrengthAt(Vector3 to_light) const {
    if (source.w == 0) return 1;
    const double distance = Length(to_light);
    const double share_of_range = distance / range;
    const double squared = share_of_range * share_of_range;
    const double in_cone =
        spot ? std::clamp(spot->offset - spot->scale * Dot(spot->axis, Unit(to_light)), 0.0, 1.0)
             : 1;
    return std::max(1 - squared * squared, 0.0) * in_cone * in_cone / attenuation.At(distance);
  }
  bool IsEverywhereTheSame() const {
    return attenuation == Attenuation() && std::isinf(range) && !spot;
  }

  Vector3 color = {1, 1, 1};
  // In world space: Point(where it is), or Direction(a unit vector towards it).
  Vector4 source;
  bool shadows = false;
  // If set, `source` is in eye space.
  bool follows_camera = false;
  // These three are for a point light.
  Attenuation attenuation;
  double range = std::numeric_limits<double>::infinity();
  std::optional<Spot> spot;
};

}  // namespace frustum
