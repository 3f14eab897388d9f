#include "server/mapping/material.h"

#include "core/math/gamma.h"
#include "core/scene/derived_textures.h"
#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

constexpr double kMaxShininess = 100'000;

AlphaMode AlphaModeOf(const StatedMaterial& stated, double alpha) {
  if (stated.wire.alpha_mode() != v1::ALPHA_MODE_UNSPECIFIED)
    return FromWire<AlphaMode>(stated.wire.alpha_mode());
  return alpha < 1 || stated.opacity ? AlphaMode::kBlend : AlphaMode::kOpaque;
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
  if (other.wire.has_texture()) merged.wire.clear_texture();
  if (other.wire.has_texture()) merged.texture = other.texture;
  if (other.wire.has_opacity_texture()) merged.opacity = other.opacity;
  merged.wire.MergeFrom(other.wire);
  return merged;
}

StatedMaterial MaterialMapper::Check(const v1::Material& wire, const Field& field) {
  ToRgb(wire.color(), field / "color");
  ToAlpha(wire.color(), field / "color");
  ToOpaqueColor(wire.specular(), field / "specular");
  if (wire.shininess() < 0 || wire.shininess() > kMaxShininess)
    (field / "shininess").Refuse("({}) must be from 0 to {}", wire.shininess(), kMaxShininess);
  if (wire.alpha_cutoff() < 0 || wire.alpha_cutoff() > 1)
    (field / "alpha_cutoff").Refuse("({}) must be from 0 to 1", wire.alpha_cutoff());
  StatedMaterial stated = {wire};
  if (wire.has_texture()) {
    stated.texture = TextureOf(wire.texture(), field / "texture");
    stated.wire.mutable_texture()->clear_source();
  }
  if (wire.has_opacity_texture()) {
    stated.opacity = TextureOf(wire.opacity_texture(), field / "opacity_texture");
    stated.wire.mutable_opacity_texture()->clear_source();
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
    context_.Hold(bytes);
    context_.Expect(bytes);
    auto result = std::make_shared<const Texture>(make(name));
    context_.ThrowIfStopped();
    return result;
  };
  return texture =
             name.empty() ? made() : context_.resources.assets.FindOrDerive<Texture>(name, made);
}

Material MaterialMapper::ToMaterial(const StatedMaterial& stated, Primitive primitive) {
  const v1::Material& wire = stated.wire;
  const bool decoded = options_.srgb() && wire.srgb_colors();
  Material material = {.specular = ToRgb(wire.specular(), {}),
                       .texture = stated.texture,
                       .unlit = wire.unlit(),
                       .srgb_vertex_colors = decoded};
  if (wire.has_color()) material.color = ToRgb(wire.color(), {});
  if (decoded)
    material.color =
        EachChannel([](double c) { return c < 1 ? LinearFromSrgb(c) : c; }, material.color);
  if (wire.has_shininess()) material.shininess = wire.shininess();
  if (wire.has_alpha_cutoff()) material.alpha_cutoff = static_cast<float>(wire.alpha_cutoff());
  material.alpha = static_cast<float>(ToAlpha(wire.color(), {}));
  if (primitive == Primitive::kTriangles && options_.polygon_mode() <= v1::POLYGON_MODE_FILL)
    material.alpha_mode = AlphaModeOf(stated, material.alpha);
  // The request will be refused, and work on textures would be wasted.
  if (assets_.AnyMissing()) return material;

  if (stated.opacity && !material.IsOpaque()) {
    material.texture =
        Derive("opacity:", {stated.texture, stated.opacity}, [&](const std::string& name) {
          return WithOpacity(stated.texture.get(), *stated.opacity, name);
        });
  }
  if ((!material.texture || !material.texture->has_alpha()) && material.Opacity(1) == 1)
    material.alpha_mode = AlphaMode::kOpaque;
  if (!material.texture) return material;

  const v1::Texture& read_as = wire.has_texture() ? wire.texture() : wire.opacity_texture();
  material.sampler = {FromWire<TextureFilter>(read_as.filter() != v1::TEXTURE_FILTER_UNSPECIFIED
                                                  ? read_as.filter()
                                                  : options_.texture_filter()),
                      FromWire<TextureWrap>(read_as.wrap_u()),
                      FromWire<TextureWrap>(read_as.wrap_v()), options_.srgb()};
  if (material.sampler.filter == TextureFilter::kMipmap) {
    material.texture = Derive(
        fmt::format("mipmaps: {} {}", options_.srgb(), material.IsOpaque()), {material.texture},
        [&](const std::string& name) { return WithMipmaps(material, name, context_.stop); });
  }
  return material;
}

}  // namespace frustum::server
