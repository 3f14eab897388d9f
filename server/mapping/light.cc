#include "server/mapping/light.h"

#include "core/math/angle.h"
#include "server/mapping/geometry.h"
#include "server/mapping/material.h"

namespace frustum::server {
namespace {

Attenuation ToAttenuation(const v1::Attenuation& wire, const Field& field) {
  const Vector3 terms = {wire.constant(), wire.linear(), wire.quadratic()};
  if (MaxComponent(-terms) > 0 || terms == Vector3{})
    field.Refuse("{} needs a constant, linear or quadratic term above 0, and none below",
                 Show(terms));
  return {terms.x, terms.y, terms.z};
}

Spot ToSpot(const v1::Spot& wire, const Field& field) {
  // As in glTF, which keeps the edge of a cone with equal angles from dividing by zero.
  constexpr double kLeastCosineStep = 0.001;
  const double outer = wire.has_outer_degrees() ? wire.outer_degrees() : 45;
  if (outer <= 0 || outer > 90)
    (field / "outer_degrees").Refuse("({}) must be above 0 and at most 90", outer);
  if (wire.inner_degrees() < 0 || wire.inner_degrees() > outer)
    (field / "inner_degrees")
        .Refuse("({}) must be from 0 to the outer angle, {}", wire.inner_degrees(), outer);
  const double outer_cosine = SinCosDegrees(outer).cos;
  const double scale =
      1 / std::max(SinCosDegrees(wire.inner_degrees()).cos - outer_cosine, kLeastCosineStep);
  return {Unit(ToDirection(wire.direction(), field / "direction")), scale, -scale * outer_cosine};
}

}  // namespace

Light ToLight(const v1::Light& wire, const Field& field) {
  Light light = {.shadows = wire.shadows(), .follows_camera = wire.follows_camera()};
  if (wire.has_color()) light.color = ToOpaqueColor(wire.color(), field / "color");
  if (wire.has_direction()) {
    light.source = Direction(-Unit(ToDirection(wire.direction(), field / "direction")));
  } else if (wire.has_position()) {
    light.source = Point(ToVector(wire.position()));
  } else {
    field.Refuse("needs a direction or a position");
  }
  if (wire.has_direction() && (wire.has_attenuation() || wire.has_range() || wire.has_spot())) {
    const char* other = wire.has_range() ? "range" : "spot";
    (field / (wire.has_attenuation() ? "attenuation" : other))
        .Refuse("needs a light with a position; one with a direction is the same everywhere");
  }
  if (wire.has_attenuation())
    light.attenuation = ToAttenuation(wire.attenuation(), field / "attenuation");
  if (wire.has_range()) light.range = Positive(wire.range(), field / "range");
  if (wire.has_spot()) light.spot = ToSpot(wire.spot(), field / "spot");
  return light;
}

}  // namespace frustum::server
