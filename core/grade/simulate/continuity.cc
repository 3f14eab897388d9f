#include "core/grade/simulate/continuity.h"

namespace frustum::grade {
namespace {

// Faces meet in a crease if their normals are more than 30 degrees apart, as in modelling programs.
constexpr double kCosineOfCrease = 0.866;
// The planes of two faces of one surface cross within so many pixels of where both show.
constexpr double kPixelsToCrossing = 2;
// In NDC z. Keeps rounding from parting two faces that lie in one plane of equal depth.
constexpr double kLeastDepthJump = 1e-7;

// In model space, out of the side that is seen, and of any length.
Vector3 NormalOfSeenSide(const Scene& scene, const Source& source) {
  const Mesh& mesh = *scene.instances()[source.instance].mesh;
  const auto corner = [&](int k) {
    return ToVector(mesh.vertices()[mesh.primitives()[source.number][k]].position);
  };
  const Vector3 normal = Cross(corner(1) - corner(0), corner(2) - corner(0));
  return source.front ? normal : -normal;
}

}  // namespace

bool AreContinuous(const Scene& scene, const Face* a, const Face* b, double x, double y) {
  if (a == nullptr || b == nullptr) return a == b;
  if (IsSamePrimitive(a->source, b->source)) return true;
  if (a->source.instance != b->source.instance) return false;
  const Vector3 m = NormalOfSeenSide(scene, a->source);
  const Vector3 n = NormalOfSeenSide(scene, b->source);
  if (Dot(m, n) < kCosineOfCrease * std::sqrt(Dot(m, m) * Dot(n, n))) return false;
  const double jump = a->DepthAt(a->BarycentricsAt(x, y)) - b->DepthAt(b->BarycentricsAt(x, y));
  return std::abs(jump) <=
         kLeastDepthJump + kPixelsToCrossing * (a->DepthSlope() + b->DepthSlope());
}

}  // namespace frustum::grade
