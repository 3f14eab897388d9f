#include "server/mapping/material_binder.h"

#include "core/scene/derived_textures.h"
#include "server/mapping/enums.h"

namespace frustum::server {
namespace {

AlphaMode AlphaModeOf(const StatedMaterial& stated, const Mesh& mesh) {
  if (stated.alpha_mode) return *stated.alpha_mode;
  return stated.plain.alpha < 1 || mesh.has_alphas() || stated.Find(Map::kOpacity) != nullptr
             ? AlphaMode::kBlend
             : AlphaMode::kOpaque;
}

}  // namespace

MaterialBinder::MaterialBinder(const v1::RenderOptions& options, JobContext& context)
    : options_(options),
      fills_faces_(FromWire(options.polygon_mode()) == PolygonMode::kFill),
      context_(context) {}

void MaterialBinder::CheckFits(const StatedMaterial& stated, const Mesh& mesh,
                               const std::function<Field()>& field) const {
  if (stated.has_pbr && !options_.has_srgb()) {
    (field() / "pbr")
        .Refuse("works in linear light; set options.srgb to true or, for linear values, to false");
  }
  for (const StatedMap& map : stated.maps) {
    const MapSpec& spec = SpecOf(map.map);
    const bool is_second = map.mapping.set != 0;
    if (!(is_second ? mesh.has_second_uvs() : mesh.has_uvs()) && !mesh.vertices().empty()) {
      (field() / spec.name)
          .Refuse("needs texture coordinates, but the mesh has no {}",
                  is_second ? "second_uvs" : "uvs");
    }
    if (spec.is_physical && !stated.has_pbr)
      (field() / spec.name).Refuse("needs a material with pbr");
  }
  for (const Map map : {Map::kMetallicRoughness, Map::kMetallic, Map::kRoughness}) {
    if (stated.has_specular_glossiness && stated.Find(map) != nullptr)
      (field() / SpecOf(map).name).Refuse("cannot go with pbr.specular_glossiness");
  }
  if (!stated.has_specular_glossiness && stated.Find(Map::kSpecularGlossiness) != nullptr)
    (field() / "specular_glossiness_texture").Refuse("needs pbr.specular_glossiness");
}

template <class Make>
std::shared_ptr<const Texture> MaterialBinder::Derive(
    const std::string& recipe, const std::array<std::shared_ptr<const Texture>, 2>& sources,
    const Make& make) {
  std::shared_ptr<const Texture>& texture = derived_[{recipe, sources}];
  if (texture) return texture;
  std::string name = recipe;
  size_t bytes = 0;
  for (const std::shared_ptr<const Texture>& source : sources) {
    if (!source) continue;
    name = name.empty() || source->name().empty() ? "" : fmt::format("{} {}", name, source->name());
    bytes += 2 * source->ResidentBytes();
  }
  const auto made = [&] {
    const JobContext::Loan loan(context_, bytes);
    return std::make_shared<const Texture>(make(name));
  };
  if (!name.empty()) return texture = context_.FindOrDerive<Texture>(name, made);
  texture = made();
  context_.Hold(texture->ResidentBytes());
  return texture;
}

Material MaterialBinder::Bind(const StatedMaterial& stated, const Mesh& mesh, Images images) {
  Material material = stated.plain;
  if (options_.srgb() && stated.decoded_color) {
    material.color = *stated.decoded_color;
    material.srgb_vertex_colors = true;
  }
  if (options_.cull() != v1::CULL_UNSPECIFIED) material.cull.reset();
  if (fills_faces_ && mesh.primitive() == Primitive::kTriangles) {
    material.alpha_mode = AlphaModeOf(stated, mesh);
  } else if (material.Transmits()) {
    PhysicalMaterial solid = *material.physical;
    solid.transmission = 0;
    material.physical = std::make_shared<const PhysicalMaterial>(solid);
  }

  AddMaps(stated, images, material);
  const bool has_texel_alpha =
      material.Has(Map::kColor) && material.maps[Map::kColor].texture->has_alpha();
  if (!has_texel_alpha && !mesh.has_alphas() && material.Opacity(1) == 1)
    material.alpha_mode = AlphaMode::kOpaque;
  if (!stated.maps.empty()) SetSamplers(stated, images, material);
  return material;
}

// The opacity map becomes the alpha of the colour map.
void MaterialBinder::AddMaps(const StatedMaterial& stated, Images images, Material& material) {
  for (const StatedMap& map : stated.maps) {
    if (map.map != Map::kOpacity) material.maps[map.map].texture = images[map.image];
  }
  const StatedMap* opacity_map = stated.Find(Map::kOpacity);
  if (opacity_map == nullptr || !material.UsesAlpha()) return;
  const std::shared_ptr<const Texture>& opacity = images[opacity_map->image];
  const std::shared_ptr<const Texture> colors = material.maps[Map::kColor].texture;
  material.maps[Map::kColor].texture =
      Derive("opacity:", {colors, opacity},
             [&](const std::string& name) { return WithOpacity(colors.get(), *opacity, name); });
}

void MaterialBinder::SetSamplers(const StatedMaterial& stated, Images images, Material& material) {
  for (const MapSpec& spec : std::span(kMaps).first(material.maps.all().size())) {
    if (!material.Has(spec.map)) continue;
    // A colour map that is not stated was made from the opacity map alone, and is read like it.
    const StatedMap* own = stated.Find(spec.map);
    const StatedMap& settings = own != nullptr ? *own : *stated.Find(Map::kOpacity);
    TextureMap& map = material.maps[spec.map];
    map.sampler = SamplerOf(settings, spec);
    if (own != nullptr && images[own->image]->is_linear()) map.sampler.srgb = false;
    map.mapping = settings.mapping;
    if (map.sampler.filter == TextureFilter::kMipmap) AddMipmaps(spec.map, material);
  }
}

Sampler MaterialBinder::SamplerOf(const StatedMap& stated, const MapSpec& spec) const {
  return {stated.filter.value_or(FromWire(options_.texture_filter())), stated.wrap_u, stated.wrap_v,
          spec.holds_colors && options_.srgb()};
}

void MaterialBinder::AddMipmaps(Map map, Material& material) {
  TextureMap& image = material.maps[map];
  image.texture = Derive(
      fmt::format("mipmaps: {} {}", image.sampler.srgb, material.WeighsByAlpha(map)),
      {image.texture}, [&](const std::string& name) { return WithMipmaps(material, map, name); });
}

}  // namespace frustum::server
