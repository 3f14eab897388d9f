#include "client/formats/model/losses.h"

#include <algorithm>

#include "client/formats/model/omissions.h"
#include "client/formats/model/point.h"
#include "proto/material_maps.h"

namespace frustum::client {
namespace {

// Lines and points need no area.
bool HasExtent(const v1::Mesh& mesh) {
  if (mesh.primitive() > v1::PRIMITIVE_TRIANGLES) return true;
  for (int i = 0; i + 2 < mesh.indices_size(); i += 3) {
    const auto corner = [&](int k) {
      return PointAt(mesh.positions(), static_cast<int>(mesh.indices(i + k)));
    };
    if (Cross(corner(1) - corner(0), corner(2) - corner(0)) != Point{}) return true;
  }
  return false;
}

bool LacksCoordinates(const v1::Mesh& mesh, const v1::Material& material) {
  return std::ranges::any_of(MaterialMapFields(), [&](const MaterialMapField& map) {
    return map.IsIn(material) && !HasCoordinatesFor(map.Of(material), mesh);
  });
}

}  // namespace

bool HasCoordinatesFor(const v1::Texture& map, const v1::Mesh& mesh) {
  return !(map.uv_set() == 0 ? mesh.uvs() : mesh.second_uvs()).empty();
}

void WarnOfLosses(ImportedModel& model) {
  std::set<std::pair<int, int>> meshes_and_materials;
  for (const ImportedPart& part : model.parts()) {
    if (part.has_material()) meshes_and_materials.emplace(part.mesh(), part.material());
  }
  Omissions omissions;
  for (const auto& [mesh_number, material_number] : meshes_and_materials) {
    const v1::Mesh& mesh = model.meshes(mesh_number);
    const ImportedMaterial& material = model.materials(material_number);
    for (const std::string& feature : material.left_out())
      omissions.Add("materials are drawn without their " + feature, material.name());
    if (LacksCoordinates(mesh, material.material()) ||
        LacksCoordinates(mesh, material.physical().material()))
      omissions.Add("a mesh has no texture coordinates, and is drawn without its material's maps",
                    material.name());
  }
  if (!model.parts().empty() && std::ranges::none_of(model.meshes(), HasExtent))
    omissions.Add("none of its triangles has an area");
  omissions.AddWarningsTo(model);
}

}  // namespace frustum::client
