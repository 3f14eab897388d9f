#include "client/formats/model/imported_material.h"

#include <algorithm>

#include "proto/material_maps.h"
#include "system/precondition.h"

namespace frustum::client {

void SetMap(const std::string& name, const ImageReference& image, const v1::Texture& sampling,
            ImportedMaterial& material) {
  const auto map = std::ranges::find(MaterialMapFields(), name, &MaterialMapField::name);
  FRUSTUM_REQUIRE(map != MaterialMapFields().end());
  if (image.name().empty()) {
    map->RemoveFrom(*material.mutable_material());
    material.mutable_images()->erase(name);
  } else {
    map->AddTo(*material.mutable_material()) = sampling;
    (*material.mutable_images())[name] = image;
  }
}

void SetOpacityMap(const MapSource& source, ImportedMaterial& material) {
  SetMap("opacity_texture", source, material);
  const v1::Texture& colors = material.material().texture();
  if (material.material().has_texture() &&
      (colors.uv_set() != source.sampling.uv_set() ||
       !std::ranges::equal(colors.uv_transform(), source.sampling.uv_transform())))
    material.add_left_out("opacity maps' own texture coordinates");
}

bool MostlyGlows(const Point& emission, const Point& diffuse) {
  return std::ranges::max(emission) > 2 * std::ranges::max(diffuse);
}

}  // namespace frustum::client
