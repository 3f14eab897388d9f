#include "client/formats/model/helper/gltf/light.h"

#include <numbers>

#include "client/formats/model/colors.h"

namespace frustum::client::gltf {
namespace {

// A scene takes 256, and some of them may be the studio's.
constexpr int kMostLights = 250;

v1::Spot ConeOf(const Json& spot, const Point& axis) {
  constexpr double kDegreesPerRadian = 180 / std::numbers::pi;
  constexpr double kNarrowestDegrees = 1e-3;
  const double outer =
      std::clamp(kDegreesPerRadian * spot["outerConeAngle"].Number(std::numbers::pi / 4),
                 kNarrowestDegrees, 90.0);
  v1::Spot cone;
  *cone.mutable_direction() = ToWire(axis);
  cone.set_outer_degrees(outer);
  cone.set_inner_degrees(
      std::clamp(kDegreesPerRadian * spot["innerConeAngle"].Number(0), 0.0, outer));
  return cone;
}

}  // namespace

void AddLight(const Json& node, const Matrix& model_from_node, Document& document,
              ImportedModel& model) {
  const Json index = node.Extension("KHR_lights_punctual")["light"];
  if (!index.IsIndex()) return;
  const Json source = index.In(document.root().Extension("KHR_lights_punctual")["lights"]);
  const std::string_view type = source["type"].Text();
  const Point axis = Unit(Point{} - model_from_node.Column(2));
  if (type != "directional" && type != "point" && type != "spot")
    return document.Warn("lights of the type {} are left out", Quoted(type));
  if (type != "point" && axis == Point{})
    return document.Warn("{} has a scale of 0, so its light is left out", node.path());
  if (model.lights_size() == kMostLights)
    return document.Warn("only its first {} lights are drawn", kMostLights);

  v1::Light& light = *model.add_lights();
  // Our colour 1 makes a white matt surface 1, which takes pi lux.
  *light.mutable_color() = ToColor(source["intensity"].Number(1) / std::numbers::pi *
                                   source["color"].Numbers<3>({1, 1, 1}));
  if (type == "directional") {
    *light.mutable_direction() = ToWire(axis);
    return;
  }
  *light.mutable_position() = ToWire(model_from_node.Column(3));
  light.mutable_attenuation()->set_quadratic(1);
  if (source["range"].Number(0) > 0) light.set_range(source["range"].Number());
  if (type == "spot") *light.mutable_spot() = ConeOf(source["spot"], axis);
}

}  // namespace frustum::client::gltf
