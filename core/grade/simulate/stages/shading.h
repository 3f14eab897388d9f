// How a student colours a point: the reference pipeline's shading, with other normals and uvs.
#pragma once

#include "core/grade/simulate/exercise.h"
#include "core/grade/simulate/stages/interpolation.h"
#include "core/reference/shade.h"

namespace frustum::grade {

struct ShadingHabits {
  enum class Normals { kUnit, kUnitOnlyAtVertices, kNeverUnit };

  bool normals_by_model_matrix = false;  // And not by its inverse transpose.
  Normals normals = Normals::kUnit;
  // Normals are made unit before they are interpolated, as well as after. Either way is right.
  bool unit_normals_first = false;
  bool v_flipped = false;  // Texture coordinate v runs the other way.
};

// Where a student's matrices put an instance.
struct PlacedModel {
  Matrix4 world_from_model;
  // The inverse transpose itself and not a multiple, since some students never normalize.
  Matrix4 normal_matrix;
};

// Colours the points of one side of one primitive.
struct StudentShader {
  // In linear light, and not clamped.
  Vector3 Color(const AttributeBarycentrics& at) const {
    const Shading shading = instance.ShadingUnder(exercise.options.shading);
    reference::CornerValues corners(instance, source.number, shading);
    for (Vector3& uv : corners.uvs) uv.y = habits.v_flipped ? 1 - uv.y : uv.y;
    const auto light_at = [&](Vector3 barycentrics) {
      const Vector3 in_model = reference::Blend(corners.positions, barycentrics);
      return reference::Illuminate(exercise.scene.ambient, exercise.scene.lights, instance.material,
                                   eye, DivideByW(model.world_from_model * Point(in_model)),
                                   WorldNormal(corners, barycentrics));
    };
    return reference::ShadePoint(corners, instance.material, shading, at.color, at.lighting,
                                 light_at);
  }

  // The normal that the student lights with, out of the side that is seen. It may not be unit.
  Vector3 WorldNormal(const reference::CornerValues& corners, Vector3 barycentrics) const {
    using enum ShadingHabits::Normals;
    const auto in_world = [&](Vector3 at) {
      const Vector3 n = reference::Blend(corners.normals, at);
      if (habits.normals_by_model_matrix) return Xyz(model.world_from_model * Direction(n));
      return Xyz(model.normal_matrix *
                 Vector4{n.x, n.y, n.z, -Dot(n, reference::Blend(corners.positions, at))});
    };
    const bool unit_at_vertices = habits.normals == kUnitOnlyAtVertices ||
                                  (habits.normals == kUnit && habits.unit_normals_first);
    Vector3 normal = unit_at_vertices
                         ? reference::Blend({Unit(in_world({1, 0, 0})), Unit(in_world({0, 1, 0})),
                                             Unit(in_world({0, 0, 1}))},
                                            barycentrics)
                         : in_world(barycentrics);
    if (habits.normals == kUnit) normal = Unit(normal);
    return source.front ? normal : -normal;
  }

  const Exercise& exercise;
  const ShadingHabits& habits;
  const Instance& instance;
  const PlacedModel& model;
  const Source& source;
  Vector3 eye;  // In the world, for highlights.
};

}  // namespace frustum::grade
