#include "server/mapping/material.h"

#include "core/math/gamma.h"
#include "core/scene/derived_textures.h"
#include "server/mapping/enums.h"
#include "server/mapping/geometry.h"
#include "server/mapping/physical_material.h"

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

// The texture that says how a map is read. A colour map that the request does not state was made
// from the opacity map alone.
const v1::Texture& SettingsOf(const v1::Material& wire, Map map) {
  return WireMap(wire, StatesMap(wire, map) ? map : Map::kOpacity);
}

UvMapping ToUvMapping(const v1::Texture& wire, const Field& field) {
  UvMapping mapping = {InRange(wire.uv_set(), 0, 1, field / "uv_set")};
  if (wire.uv_transform().empty()) return mapping;
  if (wire.uv_transform_size() != std::ssize(mapping.transform))
    (field / "uv_transform")
        .Refuse("has {} numbers; it needs two rows of three", wire.uv_transform_size());
  std::ranges::transform(wire.uv_transform(), mapping.transform.begin(),
                         [](double value) { return static_cast<float>(value); });
  return mapping;
}

// Clears each colour that `other` sets, at any depth. Merging would keep the channels that are 0
// there.
void ClearColorsOf(const google::protobuf::Message& other, google::protobuf::Message& message) {
  const google::protobuf::Reflection& reflection = *other.GetReflection();
  std::vector<const google::protobuf::FieldDescriptor*> fields;
  reflection.ListFields(other, &fields);
  for (const google::protobuf::FieldDescriptor* field : fields) {
    if (field->message_type() == v1::Color::descriptor()) {
      reflection.ClearField(&message, field);
    } else if (field->message_type() != nullptr) {
      ClearColorsOf(reflection.GetMessage(other, field),
                    *reflection.MutableMessage(&message, field));
    }
  }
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
  ClearColorsOf(other.wire, merged.wire);
  if (other.wire.has_color()) merged.wire.clear_srgb_colors();
  for (const MapSpec& spec : kMaps) {
    if (!StatesMap(other.wire, spec.map)) continue;
    merged.textures[spec.map] = other.textures[spec.map];
    // Only an opacity map keeps the filter and the wrapping that its replacement leaves out.
    v1::Texture& replaced = MutableWireMap(merged.wire, spec.map);
    if (spec.map != Map::kOpacity) replaced.Clear();
    replaced.clear_uv_set();
    replaced.clear_uv_transform();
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
  if (wire.has_pbr()) ToPhysicalMaterial(wire.pbr(), field / "pbr");
  StatedMaterial stated = {wire};
  for (const MapSpec& spec : kMaps) {
    if (!StatesMap(wire, spec.map)) continue;
    ToUvMapping(WireMap(wire, spec.map), field / spec.name);
    stated.textures[spec.map] = TextureOf(WireMap(wire, spec.map), field / spec.name);
    MutableWireMap(stated.wire, spec.map).clear_source();
  }
  return stated;
}

void MaterialMapper::CheckFits(const StatedMaterial& stated, const Mesh& mesh,
                               const Field& field) const {
  const v1::Material& wire = stated.wire;
  if (wire.has_pbr() && !options_.has_srgb()) {
    (field / "pbr")
        .Refuse("works in linear light; set options.srgb to true or, for linear values, to false");
  }
  for (const MapSpec& spec : kMaps) {
    if (!stated.textures[spec.map]) continue;
    const bool is_second = WireMap(wire, spec.map).uv_set() != 0;
    if (!(is_second ? mesh.has_second_uvs() : mesh.has_uvs()) && !mesh.vertices().empty()) {
      (field / spec.name)
          .Refuse("needs texture coordinates, but the mesh has no {}",
                  is_second ? "second_uvs" : "uvs");
    }
    if (spec.is_physical && !wire.has_pbr())
      (field / spec.name).Refuse("needs a material with pbr");
  }
  const bool is_older = wire.pbr().has_specular_glossiness();
  for (const Map map : {Map::kMetallicRoughness, Map::kMetallic, Map::kRoughness}) {
    if (is_older && stated.textures[map])
      (field / SpecOf(map).name).Refuse("cannot go with pbr.specular_glossiness");
  }
  if (!is_older && wire.has_specular_glossiness_texture())
    (field / "specular_glossiness_texture").Refuse("needs pbr.specular_glossiness");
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
  if (options_.cull() == v1::CULL_UNSPECIFIED && wire.cull() != v1::CULL_UNSPECIFIED)
    material.cull = FromWire(wire.cull());
  const bool is_filled = mesh.primitive() == Primitive::kTriangles &&
                         FromWire(options_.polygon_mode()) == PolygonMode::kFill;
  if (is_filled) material.alpha_mode = AlphaModeOf(stated, material.alpha < 1 || mesh.has_alphas());
  if (wire.has_pbr() && !wire.unlit()) {
    PhysicalMaterial physical = ToPhysicalMaterial(wire.pbr(), {});
    if (!is_filled) physical.transmission = 0;
    material.physical = std::make_shared<const PhysicalMaterial>(physical);
  }
  // The request will be refused, and work on textures would be wasted.
  if (assets_.AnyMissing()) return material;

  for (const MapSpec& spec : kMaps) {
    if (stated.textures[spec.map] && spec.map != Map::kOpacity)
      material.maps[spec.map].texture = stated.textures[spec.map];
  }
  FoldOpacityIntoColorMap(stated, material);
  const bool has_texel_alpha =
      material.Has(Map::kColor) && material.maps[Map::kColor].texture->has_alpha();
  if (!has_texel_alpha && !mesh.has_alphas() && material.Opacity(1) == 1)
    material.alpha_mode = AlphaMode::kOpaque;

  for (const MapSpec& spec : kMaps) {
    if (!material.Has(spec.map)) continue;
    TextureMap& map = material.maps[spec.map];
    map.sampler = SamplerOf(SettingsOf(wire, spec.map), spec);
    if (const auto& image = stated.textures[spec.map]; image && image->is_linear())
      map.sampler.srgb = false;
    map.mapping = ToUvMapping(SettingsOf(wire, spec.map), {});
    if (map.sampler.filter == TextureFilter::kMipmap) AddMipmaps(spec.map, material);
  }
  return material;
}

void MaterialMapper::FoldOpacityIntoColorMap(const StatedMaterial& stated, Material& material) {
  const std::shared_ptr<const Texture>& colors = stated.textures[Map::kColor];
  const std::shared_ptr<const Texture>& opacity = stated.textures[Map::kOpacity];
  if (!opacity || !material.UsesAlpha()) return;
  material.maps[Map::kColor].texture =
      Derive("opacity:", {colors, opacity},
             [&](const std::string& name) { return WithOpacity(colors.get(), *opacity, name); });
}

Sampler MaterialMapper::SamplerOf(const v1::Texture& wire, const MapSpec& spec) const {
  const v1::TextureFilter filter =
      wire.filter() != v1::TEXTURE_FILTER_UNSPECIFIED ? wire.filter() : options_.texture_filter();
  return {FromWire(filter), FromWire(wire.wrap_u()), FromWire(wire.wrap_v()),
          spec.holds_colors && options_.srgb()};
}

void MaterialMapper::AddMipmaps(Map map, Material& material) {
  TextureMap& image = material.maps[map];
  image.texture = Derive(
      fmt::format("mipmaps: {} {}", image.sampler.srgb, material.WeighsByAlpha(map)),
      {image.texture}, [&](const std::string& name) { return WithMipmaps(material, map, name); });
}

}  // namespace frustum::server
