#include "core/scene/outline.h"

#include <algorithm>

#include "core/viewing/framing.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

// Appends a model's point in world space. Returns false if the matrix sends it to or past infinity.
bool AppendImage(const Matrix4& world_from_model, Vector3 point, std::vector<Vector3>& points) {
  const Vector4 world = world_from_model * Point(point);
  points.push_back(DivideByW(world));
  return world.w > 0;
}

bool AppendCorners(const Matrix4& world_from_model, const Box& box, std::vector<Vector3>& points) {
  Checkpoint();
  for (int i = 0; i < 8 && !box.Empty(); ++i) {
    if (!AppendImage(world_from_model, box.Corner(i), points)) return false;
  }
  return true;
}

}  // namespace

Box WorldBox(const Instance& instance) {
  Checkpoint();
  const Box& model = instance.mesh->box();
  const Matrix4& matrix = instance.world_from_model;
  // The sizes of the terms that were added to make a coordinate.
  const auto terms = [&](int row) {
    return Dot(Abs(Xyz(matrix.Row(row))), Abs(model.min) + Abs(model.max)) +
           std::abs(matrix(row, 3));
  };
  const Vector3 rounding = 0x1p-46 * Vector3{terms(0), terms(1), terms(2)};
  Box box;
  for (int i = 0; i < 8 && !model.Empty(); ++i) {
    const Vector4 corner = matrix * Point(model.Corner(i));
    if (corner.w <= 0x1p-20 * terms(3)) return Box::Everything();
    const Vector3 margin = terms(3) / corner.w / corner.w * rounding;
    box.Include(Box{DivideByW(corner) - margin, DivideByW(corner) + margin});
  }
  return box;
}

std::optional<Sphere> BoundingSphere(const Scene& scene) {
  Box box;
  std::vector<Sphere> parts;
  for (const Instance& instance : scene.instances()) {
    std::vector<Vector3> corners;
    if (!AppendCorners(instance.world_from_model, instance.mesh->box(), corners))
      return std::nullopt;
    if (corners.empty()) continue;
    Box part;
    for (const Vector3 corner : corners) part.Include(corner);
    box.Include(part);
    parts.push_back(IsAffine(instance.world_from_model)
                        ? TransformSphere(instance.world_from_model, instance.mesh->sphere())
                        : Sphere{part.Center(), Length(part.HalfSize())});
  }
  if (box.Empty()) return Sphere{.radius = 1};

  double radius = 0;
  for (const Sphere& part : parts) {
    radius = std::max(radius, Length(part.center - box.Center()) + part.radius);
  }
  radius = std::min(radius, Length(box.HalfSize()));
  return Sphere{box.Center(), radius > 0 ? radius : 1};
}

std::optional<std::vector<Vector3>> Outline(const Scene& scene) {
  constexpr size_t kMostClustersByVertex = 256;
  constexpr size_t kMostClustersByBox = 16'384;
  size_t clusters = 0;
  for (const Instance& instance : scene.instances()) clusters += instance.mesh->clusters().size();

  std::vector<Vector3> points;
  bool finite = true;
  for (const Instance& instance : scene.instances()) {
    const Matrix4& matrix = instance.world_from_model;
    if (clusters > kMostClustersByBox) {
      finite &= AppendCorners(matrix, instance.mesh->box(), points);
    } else if (clusters > kMostClustersByVertex) {
      for (const FloatBox& bounds : instance.mesh->cluster_bounds()) {
        finite &= AppendCorners(matrix, bounds.ToBox(), points);
      }
    } else {
      for (const Cluster& cluster : instance.mesh->clusters()) {
        for (int v = 0; v < cluster.vertex_count; ++v)
          finite &= AppendImage(matrix, cluster.Position(v), points);
      }
    }
  }
  if (!finite) return std::nullopt;
  if (points.empty()) AppendCorners({}, {{-1, -1, -1}, {1, 1, 1}}, points);
  return points;
}

}  // namespace frustum
