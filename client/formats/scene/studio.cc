#include "client/formats/scene/studio.h"

#include "client/formats/model/colors.h"
#include "client/formats/model/creases.h"
#include "client/formats/model/physical_materials.h"

namespace frustum::client {
namespace {

// The studio moves with the camera. Part of its light comes from one lamp in its key soft box,
// which can cast shadows. A model's own lights take that lamp's place.
void LightForShop(const ImportedModel& model, v1::Scene& scene) {
  scene.clear_ambient();
  *scene.mutable_lights() = model.lights();
  scene.mutable_environment()->set_follows_camera(true);
  scene.mutable_environment()->set_intensity(0.75);
  if (model.lights().empty()) {
    v1::Light& key = *scene.add_lights();
    *key.mutable_color() = ToColor({0.45, 0.45, 0.45});
    *key.mutable_direction() = ToWire({0.62, -0.5, -0.6});
    key.set_follows_camera(true);
  }
  // Light enough for black to stand out, and dark enough for white to.
  *scene.mutable_background() = ToColor({0.53, 0.545, 0.57});
  scene.mutable_ground_shadow();
}

}  // namespace

// A warm key light over the viewer's left shoulder, a cool fill from the right, and a rim light
// from behind. Together they do not wash out a white surface.
void FrameAndLight(v1::RenderRequest& request) {
  struct Lamp {
    Point direction, color;
  };
  constexpr std::array<Lamp, 3> kLamps = {{{{0.55, -0.6, -0.6}, {0.8, 0.77, 0.72}},
                                           {{-0.8, 0.15, -0.55}, {0.15, 0.17, 0.2}},
                                           {{-0.6, -0.45, 0.65}, {0.28, 0.29, 0.32}}}};
  v1::Scene& scene = *request.mutable_scene();
  *scene.mutable_ambient() = ToColor({0.1, 0.1, 0.11});
  for (const Lamp& lamp : kLamps) {
    v1::Light& light = *scene.add_lights();
    *light.mutable_color() = ToColor(lamp.color);
    *light.mutable_direction() = ToWire(lamp.direction);
    light.set_follows_camera(true);
    if (&lamp != kLamps.data()) light.set_shadows(false);
  }
  request.mutable_camera()->set_view(v1::CLASSICAL_VIEW_THREE_POINT);
}

void Present(ImportedModel& model, v1::RenderRequest& request) {
  v1::RenderOptions& options = *request.mutable_options();
  options.set_samples(4);
  options.set_multisample(true);
  options.set_srgb(true);
  options.set_texture_filter(v1::TEXTURE_FILTER_MIPMAP);
  LightForShop(model, *request.mutable_scene());

  UsePhysicalMaterials(model);
  // For parts without a material: grey clay, or else their vertices' colours on a matt surface.
  v1::Material& clay = *model.add_materials()->mutable_material();
  *clay.mutable_color() = ToColor({0.26, 0.26, 0.27});
  clay.mutable_pbr()->set_roughness(0.45);
  v1::Material& painted = *model.add_materials()->mutable_material();
  painted.set_srgb_colors(true);
  painted.mutable_pbr()->set_roughness(0.8);
  double points = 0;
  for (ImportedPart& part : *model.mutable_parts()) {
    const v1::Mesh& mesh = model.meshes(static_cast<int>(part.mesh()));
    if (!part.has_material())
      part.set_material(model.materials_size() - (mesh.colors().empty() ? 2 : 1));
    if (mesh.primitive() == v1::PRIMITIVE_POINTS) points += mesh.indices_size();
  }
  // Enough for the points of a scanned surface to meet.
  if (points > 0) options.set_point_size(std::clamp(std::round(800 / std::sqrt(points)), 2.0, 6.0));
  for (v1::Mesh& mesh : *model.mutable_meshes()) AddCreasedNormals(mesh);
}

}  // namespace frustum::client
