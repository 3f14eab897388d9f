#include "server/mapping/material.h"

#include "core/math/gamma.h"
#include "core/scene/derived_textures.h"
#include "server/mapping/enums.h"
#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

constexpr double kMaxShininess = 100'000;

// The field of v1::Material that has the map's name.
const google::protobuf::FieldDescriptor* FieldOfMap(Map map) {
  static const auto kFields = [] {
    PerMap<const google::protobuf::FieldDescriptor*> fields{};
    for (const MapSpec& spec : kMaps)
      fields[spec.map] = v1::Material::descriptor()->FindFieldByName(spec.name);
    return fields;
  }();
  return kFields[map];
}

const google::protobuf::Reflection& MaterialReflection() {
  static const google::protobuf::Reflection& reflection = *v1::Material::GetReflection();
  return reflection;
}

bool StatesMap(const v1::Material& wire, Map map) {
  return MaterialReflection().HasField(wire, FieldOfMap(map));
}

const v1::Texture& WireMap(const v1::Material& wire, Map map) {
  return static_cast<const v1::Texture&>(MaterialReflection().GetMessage(wire, FieldOfMap(map)));
}

v1::Texture& MutableWireMap(v1::Material& wire, Map map) {
  return static_cast<v1::Texture&>(*MaterialReflection().MutableMessage(&wire, FieldOfMap(map)));
}

AlphaMode AlphaModeOf(const StatedMaterial& stated, bool has_alpha) {
  if (stated.wire.alpha_mode() != v1::ALPHA_MODE_UNSPECIFIED)
    return FromWire(stated.wire.alpha_mode());
  return has_alpha || stated.textures[Map::kOpacity] ? AlphaMode::kBlend : AlphaMode::kOpaque;
}

}  // namespace

Vector3 ToRgb(const v1::Color& color, const Field& field) {
  const Vector3 rgb = {color.r(), color.g(), color.b()};
  if (MaxComponent(-rgb) > 0)
    field.Refuse("{} has a negative channel; channels run from 0 to 1", Show(rgb));
  return rgb;
}

double ToAlpha(const v1::Color& color, const Field& field) {
  if (color.a() < 0 || color.a() > 1)
    field.Refuse("has an alpha of {}; it must be from 0 to 1", color.a());
  return color.has_a() ? color.a() : 1;
}

Vector3 ToOpaqueColor(const v1::Color& color, const Field& field) {
  if (color.has_a() && color.a() != 1)
    field.Refuse(
        "has an alpha of {}; only the background and a material's color may be transparent",
        color.a());
  return ToRgb(color, field);
}

StatedMaterial StatedMaterial::OverriddenBy(const StatedMaterial& other) const {
  StatedMaterial merged = *this;
  if (other.wire.has_color()) merged.wire.clear_color();
  if (other.wire.has_color()) merged.wire.clear_srgb_colors();
  if (other.wire.has_specular()) merged.wire.clear_specular();
  if (other.wire.has_ambient()) merged.wire.clear_ambient();
  for (const MapSpec& spec : kMaps) {
    if (!StatesMap(other.wire, spec.map)) continue;
    merged.textures[spec.map] = other.textures[spec.map];
    // Only an opacity map keeps the filter and the wrapping that its replacement leaves out.
    if (spec.map != Map::kOpacity) MutableWireMap(merged.wire, spec.map).Clear();
  }
  merged.wire.MergeFrom(other.wire);
  return merged;
}

StatedMaterial MaterialMapper::Check(const v1::Material& wire, const Field& field) {
  ToRgb(wire.color(), field / "color");
  ToAlpha(wire.color(), field / "color");
  ToOpaqueColor(wire.specular(), field / "specular");
  ToOpaqueColor(wire.ambient(), field / "ambient");
  if (wire.shininess() < 0 || wire.shininess() > kMaxShininess)
    (field / "shininess").Refuse("({}) must be from 0 to {}", wire.shininess(), kMaxShininess);
  if (wire.alpha_cutoff() < 0 || wire.alpha_cutoff() > 1)
    (field / "alpha_cutoff").Refuse("({}) must be from 0 to 1", wire.alpha_cutoff());
  StatedMaterial stated = {wire};
  for (const MapSpec& spec : kMaps) {
    if (!StatesMap(wire, spec.map)) continue;
    stated.textures[spec.map] = TextureOf(WireMap(wire, spec.map), field / spec.name);
    MutableWireMap(stated.wire, spec.map).clear_source();
  }
  return stated;
}

std::shared_ptr<const Texture> MaterialMapper::TextureOf(const v1::Texture& wire,
                                                         const Field& field) {
  if (wire.has_image()) return ToTexture(wire.image(), field / "image", context_);
  if (!wire.has_image_asset())
    field.Refuse("needs an image or an image_asset or, in a scene file, a file");
  return assets_.Find<Texture>(wire.image_asset(), field / "image_asset", "an image");
}

template <class Make>
std::shared_ptr<const Texture> MaterialMapper::Derive(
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

Material MaterialMapper::ToMaterial(const StatedMaterial& stated, const Mesh& mesh) {
  const v1::Material& wire = stated.wire;
  const bool decoded = options_.srgb() && wire.srgb_colors();
  Material material = {
      .specular = ToRgb(wire.specular(), {}), .unlit = wire.unlit(), .srgb_vertex_colors = decoded};
  if (wire.has_color()) material.color = ToRgb(wire.color(), {});
  if (decoded)
    material.color =
        EachChannel([](double c) { return c < 1 ? LinearFromSrgb(c) : c; }, material.color);
  if (wire.has_ambient()) material.ambient = ToRgb(wire.ambient(), {});
  if (wire.interpolation() != v1::INTERPOLATION_UNSPECIFIED)
    material.interpolation = FromWire(wire.interpolation());
  if (wire.has_shininess()) material.shininess = wire.shininess();
  if (wire.has_alpha_cutoff()) material.alpha_cutoff = static_cast<float>(wire.alpha_cutoff());
  material.alpha = static_cast<float>(ToAlpha(wire.color(), {}));
  if (mesh.primitive() == Primitive::kTriangles &&
      FromWire(options_.polygon_mode()) == PolygonMode::kFill)
    material.alpha_mode = AlphaModeOf(stated, material.alpha < 1 || mesh.has_alphas());
  // The request will be refused, and work on textures would be wasted.
  if (assets_.AnyMissing()) return material;

  for (const MapSpec& spec : kMaps) material.maps[spec.map].texture = stated.textures[spec.map];
  FoldOpacityIntoColorMap(stated, material);
  const Texture* colors = material.maps[Map::kColor].texture.get();
  if ((colors == nullptr || !colors->has_alpha()) && !mesh.has_alphas() && material.Opacity(1) == 1)
    material.alpha_mode = AlphaMode::kOpaque;

  for (const MapSpec& spec : kMaps) {
    if (!material.Has(spec.map)) continue;
    material.maps[spec.map].sampler = SamplerOf(wire, spec);
    if (material.maps[spec.map].sampler.filter == TextureFilter::kMipmap)
      AddMipmaps(spec.map, material);
  }
  return material;
}

void MaterialMapper::FoldOpacityIntoColorMap(const StatedMaterial& stated, Material& material) {
  material.maps[Map::kOpacity] = {};
  const std::shared_ptr<const Texture>& colors = stated.textures[Map::kColor];
  const std::shared_ptr<const Texture>& opacity = stated.textures[Map::kOpacity];
  if (!opacity || material.IsOpaque()) return;
  material.maps[Map::kColor].texture =
      Derive("opacity:", {colors, opacity},
             [&](const std::string& name) { return WithOpacity(colors.get(), *opacity, name); });
}

Sampler MaterialMapper::SamplerOf(const v1::Material& wire, const MapSpec& spec) const {
  // A map that the request does not state was made from the opacity map alone, and is read like it.
  const v1::Texture& map = WireMap(wire, StatesMap(wire, spec.map) ? spec.map : Map::kOpacity);
  const v1::TextureFilter filter =
      map.filter() != v1::TEXTURE_FILTER_UNSPECIFIED ? map.filter() : options_.texture_filter();
  return {FromWire(filter), FromWire(map.wrap_u()), FromWire(map.wrap_v()),
          spec.holds_colors && options_.srgb()};
}

void MaterialMapper::AddMipmaps(Map map, Material& material) {
  TextureMap& image = material.maps[map];
  image.texture = Derive(
      fmt::format("mipmaps: {} {}", image.sampler.srgb, material.WeighsByAlpha(map)),
      {image.texture}, [&](const std::string& name) { return WithMipmaps(material, map, name); });
}

}  // namespace frustum::server
