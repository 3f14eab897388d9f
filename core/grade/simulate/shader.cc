#include "core/grade/simulate/shader.h"

#include "core/math/gamma.h"

namespace frustum::grade {
namespace {

Vector3 WorldNormal(const StudentShader& shader, const reference::CornerValues& corners,
                    Vector3 shares) {
  using enum ColorHabits::Normals;
  const ColorHabits& habits = shader.habits;
  const auto turned = [&](Vector3 at) {
    const Vector3 n = reference::Blend(corners.normals, at);
    if (habits.normals_as_points) return Xyz(shader.model.world_from_model * Direction(n));
    return Xyz(shader.model.normal_matrix *
               Vector4{n.x, n.y, n.z, -Dot(n, reference::Blend(corners.positions, at))});
  };
  Vector3 normal =
      habits.normals == kUnitAtVertices || (habits.normals == kUnit && habits.unit_normals_first)
          ? reference::Blend(
                {Unit(turned({1, 0, 0})), Unit(turned({0, 1, 0})), Unit(turned({0, 0, 1}))}, shares)
          : turned(shares);
  if (habits.normals == kUnit) normal = Unit(normal);
  return shader.source.front ? normal : -normal;
}

}  // namespace

Vector3 StudentShader::Color(Vector3 paint, Vector3 lighting) const {
  const Shading shading = instance.ShadingUnder(exercise.options.shading);
  reference::CornerValues corners(instance, source.number, shading);
  for (Vector3& uv : corners.uvs) uv.y = habits.v_flipped ? 1 - uv.y : uv.y;
  return reference::ShadePoint(
      corners, instance.material, shading, paint, lighting, [&](Vector3 at) {
        const Vector3 point =
            DivideByW(model.world_from_model * Point(reference::Blend(corners.positions, at)));
        return reference::Illuminate(exercise.scene.ambient, exercise.scene.lights,
                                     instance.material, eye, point,
                                     WorldNormal(*this, corners, at));
      });
}

Levels ToLevels(Vector3 color, const RenderOptions& options, const ColorHabits& habits) {
  using enum ColorHabits::Curve;
  const auto level = [&](double c) {
    c = c > 0 ? std::min(c, 1.0) : 0;
    switch (habits.curve == kAsAsked && options.srgb ? kSrgb : habits.curve) {
      case kSrgb:
        return 255 * SrgbFromLinear(c);
      case kInverseSrgb:
        return 255 * LinearFromSrgb(c);
      case kPower:
        return 255 * PowerOfFraction(c, 1 / 2.2);
      case kInversePower:
        return 255 * PowerOfFraction(c, 2.2);
      default:
        return 255 * c;
    }
  };
  if (habits.red_blue_swapped) std::swap(color.x, color.z);
  return {level(color.x), level(color.y), level(color.z)};
}

}  // namespace frustum::grade
