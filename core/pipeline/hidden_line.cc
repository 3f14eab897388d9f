#include "core/pipeline/hidden_line.h"

namespace frustum {
namespace {

// The size that a primitive's coordinates have in the world before its instance is shifted there.
// A shift is in doubles, and so adds next to nothing to their rounding.
double SizeBeforeShift(const Scene& scene, PrimitiveId primitive) {
  const Instance& instance = scene.InstanceOf(primitive);
  const Matrix4& matrix = instance.world_from_model;
  if (!IsAffine(matrix)) return Box::kInfinity;
  double size = 0;
  for (const Vector3 corner : instance.mesh->CornersOf(primitive - instance.first_primitive)) {
    for (int row = 0; row < 3; ++row)
      size = std::max(size, Dot(Abs(Xyz(matrix.Row(row))), Abs(corner)));
  }
  return size + 0x1p-32 * MaxComponent(Abs(Xyz(matrix.Column(3))));
}

}  // namespace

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
  const double behind = Dot(normal, a - point);
  if (!(behind > 0)) return false;
  if (behind > kRounding * Dot(Abs(normal), Abs(a) + Abs(b) + Abs(c))) return true;
  // That allowance grows to metres at map coordinates, though the meshes' own floats are as good as
  // anywhere. The factor leaves room for shifts of some sizes that were once floats themselves.
  constexpr double kSizesOfShift = 64;
  const double size = std::max(SizeBeforeShift(scene_, face), SizeBeforeShift(scene_, primitive));
  return behind > kRounding * kSizesOfShift * size * Length(normal);
}

}  // namespace frustum
