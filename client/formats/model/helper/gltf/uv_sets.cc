#include "client/formats/model/helper/gltf/uv_sets.h"

#include "client/formats/model/imported_material.h"

namespace frustum::client::gltf {

std::vector<UvSource> PlaceMaps(std::span<const PendingMap> maps, const Json& material,
                                Document& document) {
  std::vector<UvSource> sets;
  const auto set_of = [&](const PendingMap& map) {
    return std::ranges::find(sets, map.use.uvs.texcoord, &UvSource::texcoord);
  };
  for (const PendingMap& map : maps) {
    if (const auto set = set_of(map); set != sets.end()) {
      if (*set != map.use.uvs) *set = {set->texcoord};
    } else if (sets.size() < 2) {
      sets.push_back(map.use.uvs);
    }
  }
  for (const PendingMap& map : maps) {
    const auto set = set_of(map);
    if (set == sets.end()) {
      document.Warn("{}: its {} needs a third set of texture coordinates, and is left out",
                    material.path(), map.name);
      continue;
    }
    v1::Texture sampling = map.use.sampling;
    sampling.set_uv_set(static_cast<uint32_t>(set - sets.begin()));
    if (*set != map.use.uvs) {
      // The same transform, with 1 - v for v on both sides.
      const auto [a, b, c, d, e, f] = map.use.uvs.transform;
      for (const double number : {a, -b, b + c, -d, e, 1 - e - f})
        sampling.add_uv_transform(number);
    }
    SetMap(map.name, map.use.image, sampling, *map.material);
  }
  if (sets.empty()) sets.emplace_back();
  return sets;
}

std::vector<float> ReadUvs(const Primitive& primitive, const UvSource& source, Document& document) {
  std::optional<Elements> stored =
      primitive.Attribute(fmt::format("TEXCOORD_{}", source.texcoord), 2);
  if (!stored && source.texcoord != 0) {
    stored = primitive.Attribute("TEXCOORD_0", 2);
    if (stored)
      document.Warn("{} has no TEXCOORD_{}, so its material is drawn with TEXCOORD_0",
                    primitive.json().path(), source.texcoord);
  }
  if (!stored) return {};
  const auto [a, b, c, d, e, f] = source.transform;
  Elements uvs = {2, stored->Leading(2)};
  for (size_t i = 0; i < uvs.size(); ++i) {
    const double u = uvs[i][0];
    const double v = uvs[i][1];
    uvs[i][0] = static_cast<float>(a * u + b * v + c);
    uvs[i][1] = static_cast<float>(1 - (d * u + e * v + f));
  }
  if (!uvs.IsFinite()) primitive.json().Refuse("has a texture transform that overflows");
  return std::move(uvs.numbers);
}

}  // namespace frustum::client::gltf
