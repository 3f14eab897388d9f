// How a student colours a point: the reference pipeline's shading, with other normals and uvs.
#pragma once

#include "core/grade/simulate/exercise.h"
#include "core/grade/simulate/stages/assembly.h"
#include "core/grade/simulate/stages/interpolation.h"
#include "core/math/gamma.h"
#include "core/reference/shade.h"

namespace frustum::grade {

struct ShadingHabits {
  enum class Normals { kUnit, kUnitOnlyAtVertices, kNeverUnit };

  bool normals_by_model_matrix = false;  // And not by its inverse transpose.
  Normals normals = Normals::kUnit;
  // Normals are made unit before they are interpolated, as well as after. Either way is right.
  bool unit_normals_first = false;
  bool v_flipped = false;  // Texture coordinate v runs the other way.
  // The half vector is the sum of the whole ways to the light and to the eye, not of unit vectors.
  bool half_vector_of_whole_ways = false;
  // Multiplies a surface's colour, as dividing the sum of its samples by another count does.
  double gain = 1;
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
    if (TakesVerticesInThrees(instance, assembly)) Reassemble(shading, corners);
    for (Vector3& uv : corners.uvs) uv.y = habits.v_flipped ? 1 - uv.y : uv.y;
    const auto light_at = [&](Vector3 barycentrics) {
      const Vector3 in_model = reference::Blend(corners.positions, barycentrics);
      return LightAt(DivideByW(model.world_from_model * Point(in_model)),
                     WorldNormal(corners, barycentrics));
    };
    return habits.gain * reference::ShadePoint(corners, instance.material, shading, at.color,
                                               at.lighting, light_at);
  }

  // Replaces the values at the primitive's listed vertices with those at the student's.
  void Reassemble(Shading shading, reference::CornerValues& corners) const {
    const Mesh& mesh = *instance.mesh;
    const std::array<uint32_t, 3> indices = VerticesOf(instance, source.number, assembly);
    for (int k = 0; k < 3; ++k) {
      const Vertex& vertex = mesh.vertices()[indices[k]];
      corners.positions[k] = ToVector(vertex.position);
      corners.normals[k] = ToVector(vertex.normal);
      corners.uvs[k] = {vertex.uv[0], vertex.uv[1], 0};
      if (mesh.colors().empty()) continue;
      const Vector3 color = ToVector(mesh.colors()[indices[k]].rgb);
      corners.colors[k] =
          instance.material.srgb_vertex_colors ? EachChannel(LinearFromSrgb, color) : color;
    }
    const auto& [a, b, c] = corners.positions;
    if (shading == Shading::kFlat) corners.normals.fill(Unit(AreaVector(a, b, c)));
  }

  // The light at a point of the world.
  reference::Illumination LightAt(Vector3 point, Vector3 normal) const {
    const Material& material = instance.material;
    reference::Illumination sum = reference::Illuminate(
        exercise.scene.ambient, exercise.scene.lights, material, eye, point, normal);
    if (!habits.half_vector_of_whole_ways) return sum;
    sum.specular = {};
    for (const Light& light : exercise.scene.lights) {
      const Vector3 to_light = Xyz(light.source) - light.source.w * point;
      if (Dot(normal, to_light) <= 0) continue;
      const Vector3 half = Unit(to_light + (eye - point));
      sum.specular = sum.specular + PowerOfFraction(Dot(normal, half), material.shininess) *
                                        (material.specular * light.color);
    }
    return sum;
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
  AssemblyHabits assembly;
};

}  // namespace frustum::grade
