#include "core/shade/surface.h"

#include <algorithm>
#include <numbers>

#include "core/viewing/transform.h"
#include "core/visibility/scene_bvh.h"

namespace frustum {
namespace {

Surface::Row ToRow(Vector4 row) {
  return {static_cast<float>(row.x), static_cast<float>(row.y), static_cast<float>(row.z),
          static_cast<float>(row.w)};
}

// The greatest magnitude that a linear function has in a box around the origin.
double Magnitude(Vector4 function, Vector3 half_size) {
  return Dot(Abs(Xyz(function)), half_size) + std::abs(function.w);
}

// A power of two, which scales without rounding, near 1 / magnitude.
double Normalizer(double magnitude) {
  return magnitude > 0 ? std::ldexp(1.0, -std::ilogb(magnitude)) : 1;
}

// A c with c^(shininess / 2) <= e^-k, where all highlights together are then below 2^-20. It is
// 1 / exp(2 k / shininess), with the exponential bounded from above by (1 - x / 64)^-64.
float FaintestSquaredCosine(const Material& material, std::span<const Light> lights) {
  double brightest = 1;
  for (const Light& light : lights) {
    // The most that attenuation can brighten a light is taken to be 2^30.
    brightest += MaxComponent(light.color * material.specular) /
                 std::clamp(light.attenuation.constant, 0x1p-30, 1.0);
  }
  const double k = std::numbers::ln2 * (21 + std::ilogb(brightest));
  if (material.shininess <= k / 32) return 0;
  double bound = 1 - k / 32 / material.shininess;
  for (int i = 0; i < 6; ++i) bound *= bound;
  return static_cast<float>(bound);
}

bool NeedsExtras(const Instance& instance) {
  if (instance.mesh->extras().empty()) return false;
  const Material& material = instance.material;
  return (instance.mesh->has_tangents() &&
          (material.Has(Map::kNormal) || material.Has(Map::kClearcoatNormal))) ||
         std::ranges::any_of(material.maps.all(),
                             [](const TextureMap& map) { return map.mapping.set != 0; });
}

ReceiverSpace ToReceiverSpace(const Instance& instance, const UnitSpace& space, Vector4 viewer) {
  const Matrix4 from_world =
      Scale({space.scale, space.scale, space.scale}) * Translate(-space.center);
  const Matrix4& normals = instance.world_plane_from_model_plane;
  double magnitude = 0;
  for (int i = 0; i < 3; ++i)
    magnitude = std::max(magnitude, MaxComponent(Abs(Xyz(normals.Row(i)))));
  return {from_world * instance.world_from_model, Normalizer(magnitude) * normals,
          from_world * viewer};
}

}  // namespace

Surface::Surface(const View& shaded_view, const Instance& shaded_instance,
                 const SceneBvh* shadow_casters)
    : view(&shaded_view),
      instance(&shaded_instance),
      shading(instance->ShadingUnder(view->options.shading)),
      interpolation(instance->InterpolationUnder(view->options.interpolation)),
      casters(IsLit(shading) ? shadow_casters : nullptr),
      pivot(ToFloats(instance->mesh->box().Center())),
      projective(!IsAffine(instance->world_from_model)),
      physical(instance->IsPhysicalUnder(shading)),
      has_maps(instance->material.HasAnyMap()),
      needs_extras(NeedsExtras(*instance)),
      plain_points(instance->mesh->primitive() == Primitive::kPoints &&
                   !instance->mesh->colors().empty() && instance->mesh->face_colors().empty() &&
                   shading == Shading::kUnlit && interpolation == Interpolation::kPerspective &&
                   !has_maps && !view->options.outputs.Has(Output::kNormals)),
      shiny(IsLit(shading) && instance->material.specular != Vector3{}),
      adds_light(shiny || (IsLit(shading) && instance->material.ambient)),
      needs_positions(projective || shiny || physical ||
                      std::ranges::any_of(view->lights,
                                          [](const Light& light) { return light.source.w != 0; })),
      faintest_squared_cosine(FaintestSquaredCosine(instance->material, view->lights)) {
  if (casters != nullptr)
    receiver_space = ToReceiverSpace(*instance, casters->space, view->center_of_projection);
  const Vector3 half_size = instance->mesh->box().HalfSize();
  const Matrix4 world_from_local = instance->world_from_model * Translate(ToVector(pivot));

  const Matrix4 clip = view->clip_from_world * world_from_local;
  const double clip_scale = Normalizer(Magnitude(clip.Row(3), half_size));
  screen_from_local = {ToRow(clip_scale * view->grid.x_scale / kSubpixelsPerPixel * clip.Row(0)),
                       ToRow(clip_scale * view->grid.y_scale / kSubpixelsPerPixel * clip.Row(1)),
                       ToRow(clip_scale * clip.Row(3))};
  if (view->camera.optics) {
    const Matrix4 eye = view->camera.eye_from_world * world_from_local;
    const double k =
        Normalizer(std::max({Magnitude(eye.Row(0), half_size), Magnitude(eye.Row(1), half_size),
                             Magnitude(eye.Row(2), half_size)}));
    screen_from_local = {ToRow(k * eye.Row(0)), ToRow(-k * eye.Row(1)), ToRow(-k * eye.Row(2))};
  }

  const Matrix4 lit = Translate(-view->eye) * world_from_local;
  const double w_scale = projective ? Normalizer(Magnitude(lit.Row(3), half_size)) : 1;
  scale = Normalizer(w_scale *
                     std::max({Magnitude(lit.Row(0), half_size), Magnitude(lit.Row(1), half_size),
                               Magnitude(lit.Row(2), half_size)}));
  for (int i = 0; i < 4; ++i) lit_from_local[i] = ToRow((i < 3 ? scale : 1) * w_scale * lit.Row(i));

  if (shading == Shading::kDepth) {
    const Matrix4 transposed = Transpose(world_from_local);
    const Vector4 denominator = transposed * view->depth_ramp.denominator;
    const double grey_scale = Normalizer(Magnitude(denominator, half_size));
    grey_from_local = {ToRow(grey_scale * (transposed * view->depth_ramp.numerator)),
                       ToRow(grey_scale * denominator)};
  }

  // A plane's constant term is taken from the pivot too.
  std::array<Vector4, 3> normal;
  double magnitude = 0;
  for (int i = 0; i < 3; ++i) {
    const Vector4 row = instance->world_plane_from_model_plane.Row(i);
    normal[i] = row - row.w * Direction(ToVector(pivot));
    magnitude = std::max(magnitude, MaxComponent(Abs(Xyz(normal[i]))));
  }
  for (int i = 0; i < 3; ++i) normal_from_plane[i] = ToRow(Normalizer(magnitude) * normal[i]);
}

}  // namespace frustum
