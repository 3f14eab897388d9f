#include "core/pipeline/hidden_line.h"

namespace frustum {

std::array<Vector4, 3> HiddenLineTest::WorldCorners(PrimitiveId primitive) const {
  const Instance& instance = scene_.InstanceOf(primitive);
  return instance.mesh->CornersIn(instance.world_from_model, primitive - instance.first_primitive);
}

bool HiddenLineTest::Hides(PrimitiveId face, PrimitiveId primitive, Vector3 barycentrics) const {
  // Positions are floats, so a line that is meant to lie in a plane is only this near to it.
  constexpr double kRounding = 0x1p-21;
  if (face == kNoPrimitive || face == primitive) return false;
  const std::array<Vector4, 3> ends = WorldCorners(primitive);
  const Vector3 point =
      DivideByW(barycentrics.x * ends[0] + barycentrics.y * ends[1] + barycentrics.z * ends[2]);
  const std::array<Vector4, 3> corners = WorldCorners(face);
  const Vector3 a = DivideByW(corners[0]);
  const Vector3 b = DivideByW(corners[1]);
  const Vector3 c = DivideByW(corners[2]);

  Vector3 normal = AreaVector(a, b, c);
  if (Dot(normal, Xyz(center_) - center_.w * a) < 0) normal = -normal;
  return Dot(normal, point - a) < -kRounding * Dot(Abs(normal), Abs(a) + Abs(b) + Abs(c));
}

}  // namespace frustum
