#include "server/mapping/material.h"

#include <bit>

#include "core/math/gamma.h"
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

// In the order of kMaps. Every material is asked for every map, and through reflection that would
// take longer than all the rest of its node.
constexpr std::array kHasMap = {
    &v1::Material::has_texture,
    &v1::Material::has_opacity_texture,
    &v1::Material::has_metallic_roughness_texture,
    &v1::Material::has_normal_texture,
    &v1::Material::has_occlusion_texture,
    &v1::Material::has_emissive_texture,
    &v1::Material::has_specular_glossiness_texture,
    &v1::Material::has_specular_texture,
    &v1::Material::has_specular_color_texture,
    &v1::Material::has_clearcoat_texture,
    &v1::Material::has_clearcoat_roughness_texture,
    &v1::Material::has_clearcoat_normal_texture,
    &v1::Material::has_sheen_color_texture,
    &v1::Material::has_sheen_roughness_texture,
    &v1::Material::has_transmission_texture,
    &v1::Material::has_metallic_texture,
    &v1::Material::has_roughness_texture,
};
static_assert(kHasMap.size() == kMaps.size());

bool StatesMap(const v1::Material& wire, Map map) { return (wire.*kHasMap[RowOf(map)])(); }

// A bit for each row of kMaps whose map is stated.
uint32_t RowsOfMaps(const v1::Material& wire) {
  static_assert(kMaps.size() <= 32);
  uint32_t rows = 0;
#pragma GCC unroll 32
  for (size_t row = 0; row < kMaps.size(); ++row) rows |= (wire.*kHasMap[row])() ? 1U << row : 0;
  return rows;
}

const v1::Texture& WireMap(const v1::Material& wire, Map map) {
  return static_cast<const v1::Texture&>(MaterialReflection().GetMessage(wire, FieldOfMap(map)));
}

v1::Texture& MutableWireMap(v1::Material& wire, Map map) {
  return static_cast<v1::Texture&>(*MaterialReflection().MutableMessage(&wire, FieldOfMap(map)));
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

// The map's image is left for the caller to fill in.
StatedMap ToStatedMap(Map map, const v1::Texture& wire, const Field& field) {
  StatedMap stated = {.map = map,
                      .wrap_u = FromWire(wire.wrap_u()),
                      .wrap_v = FromWire(wire.wrap_v()),
                      .mapping = ToUvMapping(wire, field)};
  if (wire.filter() != v1::TEXTURE_FILTER_UNSPECIFIED) stated.filter = FromWire(wire.filter());
  return stated;
}

StatedMaterial WithoutMaps(const v1::Material& wire, const Field& field) {
  StatedMaterial stated;
  Material& plain = stated.plain;
  if (wire.has_color()) {
    const Field color = field / "color";
    plain.color = ToRgb(wire.color(), color);
    plain.alpha = static_cast<float>(ToAlpha(wire.color(), color));
  }
  if (wire.srgb_colors()) {
    stated.decoded_color =
        EachChannel([](double c) { return c < 1 ? LinearFromSrgb(c) : c; }, plain.color);
  }
  if (wire.has_specular()) plain.specular = ToOpaqueColor(wire.specular(), field / "specular");
  if (wire.has_ambient()) plain.ambient = ToOpaqueColor(wire.ambient(), field / "ambient");
  if (wire.shininess() < 0 || wire.shininess() > kMaxShininess)
    (field / "shininess").Refuse("({}) must be from 0 to {}", wire.shininess(), kMaxShininess);
  if (wire.has_shininess()) plain.shininess = wire.shininess();
  if (wire.has_alpha_cutoff())
    plain.alpha_cutoff = static_cast<float>(Fraction(wire.alpha_cutoff(), field / "alpha_cutoff"));
  if (wire.alpha_mode() != v1::ALPHA_MODE_UNSPECIFIED)
    stated.alpha_mode = FromWire(wire.alpha_mode());
  if (wire.interpolation() != v1::INTERPOLATION_UNSPECIFIED)
    plain.interpolation = FromWire(wire.interpolation());
  if (wire.cull() != v1::CULL_UNSPECIFIED) plain.cull = FromWire(wire.cull());
  plain.unlit = wire.unlit();
  if (wire.has_pbr()) {
    const PhysicalMaterial physical = ToPhysicalMaterial(wire.pbr(), field / "pbr");
    if (!plain.unlit) plain.physical = std::make_shared<const PhysicalMaterial>(physical);
    stated.has_pbr = true;
    stated.has_specular_glossiness = wire.pbr().has_specular_glossiness();
  }
  return stated;
}

uint32_t AddImage(const v1::Texture& wire, const Field& field, SourceList<Texture>& images,
                  JobContext& context) {
  if (wire.has_image_asset()) return images.AddAsset(wire.image_asset(), field, "image_asset");
  if (!wire.has_image())
    field.Refuse("needs an image or an image_asset or, in a scene file, a file");
  return images.AddInline([&](std::string name) {
    return ToTexture(wire.image(), field / "image", context, std::move(name));
  });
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

StatedMaterial ToStatedMaterial(const v1::Material& wire, const Field& field,
                                SourceList<Texture>& images, JobContext& context) {
  StatedMaterial stated = WithoutMaps(wire, field);
  for (uint32_t rows = RowsOfMaps(wire); rows != 0; rows &= rows - 1) {
    const MapSpec& spec = kMaps[std::countr_zero(rows)];
    const v1::Texture& texture = WireMap(wire, spec.map);
    const Field map = field / spec.name;
    stated.maps.push_back(ToStatedMap(spec.map, texture, map));
    stated.maps.back().image = AddImage(texture, map, images, context);
  }
  return stated;
}

v1::Material WithoutImages(v1::Material wire) {
  for (const MapSpec& spec : kMaps) {
    if (StatesMap(wire, spec.map)) MutableWireMap(wire, spec.map).clear_source();
  }
  return wire;
}

StatedMaterial Merge(const MaterialLayer& lower, const MaterialLayer& upper) {
  v1::Material wire = lower.wire;
  ClearColorsOf(upper.wire, wire);
  if (upper.wire.has_color()) wire.clear_srgb_colors();
  for (const StatedMap& map : upper.stated.maps) {
    // Only an opacity map keeps the filter and the wrapping that its replacement leaves out.
    v1::Texture& replaced = MutableWireMap(wire, map.map);
    if (map.map != Map::kOpacity) replaced.Clear();
    replaced.clear_uv_set();
    replaced.clear_uv_transform();
  }
  wire.MergeFrom(upper.wire);

  StatedMaterial merged = WithoutMaps(wire, {});
  for (const MapSpec& spec : kMaps) {
    const StatedMap* source = upper.stated.Find(spec.map);
    if (source == nullptr) source = lower.stated.Find(spec.map);
    if (source == nullptr) continue;
    merged.maps.push_back(ToStatedMap(spec.map, WireMap(wire, spec.map), {}));
    merged.maps.back().image = source->image;
  }
  return merged;
}

}  // namespace frustum::server
