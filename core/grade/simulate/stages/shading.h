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
  // Ambient light is multiplied by the number of lights to this power: 1 if it is added for each of
  // them, and -1 if it is added once where the course adds it for each.
  int ambient_power = 0;
  bool ignores_attenuation = false;
  // Multiplies a surface's colour, as dividing the sum of its samples by another count does.
  double gain = 1;
};

// Where a student's matrices put an instance.
struct PlacedModel {
  Matrix4 world_from_model;
  // The inverse transpose itself and not a multiple, since some students never normalize.
  Matrix4 normal_matrix;
};

// What a student's shader takes from a view matrix and a projection.
struct PlacedCamera {
  PlacedCamera() = default;
  PlacedCamera(const RenderOptions& options, const Matrix4& view, const Matrix4& clip_from_eye)
      : eye_from_world(view),
        viewer(options.lighting.ViewerFor(Inverse(view).value_or(Matrix4()))),
        depth_ramp(options.depth_shades, view, clip_from_eye) {}

  Matrix4 eye_from_world;
  Vector4 viewer;  // Of highlights, in the world.
  DepthRamp depth_ramp;
};

// Colours the points of one side of one primitive.
struct StudentShader {
  // In linear light, and not clamped.
  Vector3 Color(const AttributeBarycentrics& at) const {
    const Shading shading = instance.ShadingUnder(exercise.options.shading);
    reference::CornerValues corners(instance, source.number, shading);
    if (TakesVerticesInThrees(instance, assembly)) Reassemble(shading, corners);
    for (Vector3& uv : corners.uvs) uv.y = habits.v_flipped ? 1 - uv.y : uv.y;
    const auto point_at = [&](Vector3 barycentrics) {
      return model.world_from_model * Point(reference::Blend(corners.positions, barycentrics));
    };
    if (shading == Shading::kDepth)
      return habits.gain * camera.depth_ramp.At(point_at(at.depth)) * Vector3{1, 1, 1};
    if (ShowsNormals(shading)) {
      return habits.gain * reference::NormalAsColor(WorldNormal(corners, at.lighting), shading,
                                                    camera.eye_from_world);
    }
    const auto light_at = [&](Vector3 barycentrics) {
      return LightAt(DivideByW(point_at(barycentrics)), WorldNormal(corners, barycentrics));
    };
    return habits.gain * reference::ShadePoint(corners, instance.material, shading,
                                               exercise.options.lighting, at.color, at.lighting,
                                               light_at);
  }

  // How much of what is behind it a point hides.
  double Opacity(const AttributeBarycentrics& at) const {
    const Material& material = instance.material;
    if (material.IsOpaque()) return 1;
    const Mesh& mesh = *instance.mesh;
    const std::array<uint32_t, 3> indices = VerticesOf(instance, source.number, assembly);
    const auto corner = [&](int k) {
      const Vector3 uv = UvOf(indices[k]);
      return Vector3{uv.x, habits.v_flipped ? 1 - uv.y : uv.y,
                     mesh.has_alphas() ? mesh.colors()[indices[k]].alpha : 1};
    };
    auto [u, v, alpha] = reference::Blend({corner(0), corner(1), corner(2)}, at.color);
    if (material.Has(Map::kColor)) alpha *= LookUpTexture(material.maps[Map::kColor], u, v).w;
    return std::clamp(material.Opacity(static_cast<float>(alpha)), 0.0F, 1.0F);
  }

  Vector3 UvOf(uint32_t vertex) const {
    const UvMapping& mapping = instance.material.maps[Map::kColor].mapping;
    return mapping.Apply(instance.mesh->UvOf(vertex, mapping.set));
  }

  // Replaces the values at the primitive's listed vertices with those at the student's.
  void Reassemble(Shading shading, reference::CornerValues& corners) const {
    const Mesh& mesh = *instance.mesh;
    const std::array<uint32_t, 3> indices = VerticesOf(instance, source.number, assembly);
    for (int k = 0; k < 3; ++k) {
      const Vertex& vertex = mesh.vertices()[indices[k]];
      corners.positions[k] = ToVector(vertex.position);
      corners.normals[k] = ToVector(vertex.normal);
      corners.uvs[k] = UvOf(indices[k]);
      if (!mesh.has_colors()) continue;
      const Vector3 color = ToVector(mesh.ColorOf(source.number, indices[k]));
      corners.colors[k] =
          instance.material.srgb_vertex_colors ? EachChannel(LinearFromSrgb, color) : color;
    }
    const auto& [a, b, c] = corners.positions;
    if (shading == Shading::kFlat) corners.normals.fill(Unit(AreaVector(a, b, c)));
  }

  // The light at a point of the world.
  reference::Illumination LightAt(Vector3 point, Vector3 normal) const {
    reference::Lighting lighting = {exercise.scene.ambient, exercise.scene.lights, viewer,
                                    exercise.options.lighting};
    const double count = std::max(1.0, static_cast<double>(lighting.lights.size()));
    if (habits.ambient_power != 0)
      lighting.ambient = (habits.ambient_power > 0 ? count : 1 / count) * lighting.ambient;
    std::vector<Light> unattenuated;
    if (habits.ignores_attenuation) {
      unattenuated = exercise.scene.lights;
      for (Light& light : unattenuated) light.attenuation = {};
      lighting.lights = unattenuated;
    }
    if (!habits.half_vector_of_whole_ways)
      return reference::Illuminate(lighting, instance.material, point, normal);
    return reference::Illuminate(
        lighting, instance.material, point, normal,
        [](Vector3 n, Vector3 l, Vector3 v) { return Dot(n, Unit(l + v)); });
  }

  // The normal that the student lights with, out of the side that is lit. It may not be unit.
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
    return source.front || exercise.options.lighting.one_sided ? normal : -normal;
  }

  const Exercise& exercise;
  const ShadingHabits& habits;
  const Instance& instance;
  const PlacedModel& model;
  const Source& source;
  const PlacedCamera& camera;
  Vector4 viewer;  // Of highlights: the camera's, or the one that the exercise gives.
  AssemblyHabits assembly;
};

}  // namespace frustum::grade
