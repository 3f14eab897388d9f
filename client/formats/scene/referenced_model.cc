#include "client/formats/scene/referenced_model.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "client/formats/files/failure.h"
#include "client/formats/model/creases.h"
#include "client/formats/model/model_file.h"
#include "client/formats/model/physical_materials.h"

namespace frustum::client {
namespace {

ModelOptions OptionsOfReference(const ModelReference& reference,
                                const std::filesystem::path& importer) {
  ModelOptions options = {.importer = importer,
                          .animation = reference.animation(),
                          .variant = reference.variant(),
                          .scene = reference.scene()};
  if (reference.up() != UP_AXIS_UNSPECIFIED) options.up = "xyz"[reference.up() - UP_AXIS_X];
  if (reference.has_time()) options.time = reference.time();
  return options;
}

// Names what only the physically based forms of the materials in use would draw.
void WarnOfPhysicalFeatures(const ModelReference& reference, ImportedModel& model) {
  std::set<std::string> features;
  for (const ImportedPart& part : model.parts()) {
    if (!part.has_material()) continue;
    const ImportedMaterial& plain = model.materials(static_cast<int>(part.material()));
    for (const auto& [map, image] : plain.physical().images()) {
      const auto is_this_image = [&, &name = image.name()](const auto& entry) {
        return entry.second.name() == name;
      };
      // A surface that only glows has its emissive map as its colour map.
      if (plain.images().contains(map) ||
          (plain.material().unlit() && std::ranges::any_of(plain.images(), is_this_image)))
        continue;
      std::string words = map == "texture" ? "colour" : map.substr(0, map.rfind("_texture"));
      std::ranges::replace(words, '_', '-');
      features.insert(words + " maps");
    }
    const v1::Pbr& pbr = plain.physical().material().pbr();
    if (pbr.transmission() > 0) features.insert("transmission");
    if (!plain.material().unlit() && !plain.physical().material().has_emissive_texture() &&
        std::max({pbr.emissive().r(), pbr.emissive().g(), pbr.emissive().b()}) > 0)
      features.insert("emission");
  }
  if (features.empty()) return;
  model.add_warnings(
      fmt::format("Blinn-Phong leaves out its {}; to draw them, write file: {{path: {}, "
                  "materials: physical}}",
                  fmt::join(features, ", "), Printable(reference.path())));
}

// A part without a material would stay Blinn-Phong, and so dark under an environment.
void GiveEachPartAMaterial(ImportedModel& model) {
  model.add_materials()->mutable_material()->set_srgb_colors(true);
  for (ImportedPart& part : *model.mutable_parts()) {
    if (!part.has_material()) part.set_material(model.materials_size() - 1);
  }
}

}  // namespace

ImportedModel ReadReferencedModel(const std::filesystem::path& path,
                                  const ModelReference& reference,
                                  const std::filesystem::path& importer) {
  if (!std::isfinite(reference.time()) || reference.time() < 0)
    BadInput("its time must be a number of seconds from 0, but is {}", reference.time());
  ImportedModel model = ReadModel(path, OptionsOfReference(reference, importer));
  if (reference.materials() == MODEL_MATERIALS_PHYSICAL) {
    GiveEachPartAMaterial(model);
    UsePhysicalMaterials(model);
  } else if (reference.materials() == MODEL_MATERIALS_UNSPECIFIED) {
    WarnOfPhysicalFeatures(reference, model);
  }
  if (reference.normals() == MODEL_NORMALS_CREASED) {
    for (v1::Mesh& mesh : *model.mutable_meshes()) AddCreasedNormals(mesh);
  }
  return model;
}

}  // namespace frustum::client
