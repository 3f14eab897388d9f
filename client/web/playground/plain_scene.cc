#include "client/web/playground/plain_scene.h"

#include <algorithm>

#include "client/formats/model/colors.h"
#include "client/formats/scene/studio.h"
#include "proto/material_maps.h"

namespace frustum::client::web {
namespace {

using NodeList = google::protobuf::RepeatedPtrField<v1::Node>;

bool AnyMaterial(const NodeList& nodes, bool (v1::Material::*has)() const) {
  return std::ranges::any_of(nodes, [&](const v1::Node& node) {
    const auto part_has = [&](const v1::ModelPart& part) { return (part.material().*has)(); };
    return (node.material().*has)() || std::ranges::any_of(node.model().parts(), part_has) ||
           AnyMaterial(node.children(), has);
  });
}

// Takes the estimate in physical_materials.cc backwards. A rougher surface gets a dimmer highlight.
void EstimateHighlight(v1::Material& material) {
  constexpr double kBrightest = 0.5;
  const v1::Pbr& pbr = material.pbr();
  const double roughness = std::clamp(pbr.has_roughness() ? pbr.roughness() : 0.5, 0.25, 1.0);
  const double alpha = roughness * roughness;
  const double level = kBrightest * (1 - roughness);
  material.set_shininess(std::max(2 / (alpha * alpha) - 2, 1.0));
  *material.mutable_specular() = ToColor({level, level, level});
}

void UseBlinnPhong(v1::Material& material) {
  if (material.has_pbr()) EstimateHighlight(material);
  material.clear_pbr();
  for (const MaterialMapField& map : MaterialMapFields()) {
    if (map.name() != "texture" && map.name() != "opacity_texture") {
      map.RemoveFrom(material);
    } else if (map.Of(material).filter() == v1::TEXTURE_FILTER_MIPMAP) {
      map.AddTo(material).clear_filter();
    }
  }
}

void UseBlinnPhong(NodeList& nodes) {
  for (v1::Node& node : nodes) {
    if (node.has_material()) UseBlinnPhong(*node.mutable_material());
    for (int i = 0; i < node.model().parts_size(); ++i)
      UseBlinnPhong(*node.mutable_model()->mutable_parts(i)->mutable_material());
    UseBlinnPhong(*node.mutable_children());
  }
}

}  // namespace

bool HasPhysicalMaterials(const v1::Scene& scene) {
  return AnyMaterial(scene.nodes(), &v1::Material::has_pbr);
}

bool HasTextures(const v1::Scene& scene) {
  return AnyMaterial(scene.nodes(), &v1::Material::has_texture);
}

v1::Scene PlainFormOf(v1::Scene scene) {
  UseBlinnPhong(*scene.mutable_nodes());
  if (scene.has_environment()) {
    v1::RenderRequest lit;
    FrameAndLight(lit);
    *scene.mutable_ambient() = lit.scene().ambient();
    *scene.mutable_lights() = lit.scene().lights();
  }
  scene.clear_environment();
  scene.clear_ground_shadow();
  for (v1::Light& light : *scene.mutable_lights()) {
    if (light.shadows()) light.clear_shadows();
  }
  return scene;
}

void MakePlain(v1::RenderOptions& options) {
  options.clear_shadows();
  if (options.texture_filter() == v1::TEXTURE_FILTER_MIPMAP) options.clear_texture_filter();
}

}  // namespace frustum::client::web
