#include "client/formats/model/helper/assimp_material.h"

#include <assimp/GltfMaterial.h>
#include <assimp/scene.h>

#include <algorithm>
#include <cmath>

#include "client/formats/files/failure.h"
#include "client/formats/model/colors.h"
#include "client/formats/model/imported_material.h"

namespace frustum::client {
namespace {

template <typename T>
T PropertyOr(T value, const aiMaterial& source, const char* key, unsigned type, unsigned index) {
  source.Get(key, type, index, value);
  return value;
}

v1::TextureWrap WrapOf(int mode) {
  if (mode == aiTextureMapMode_Mirror) return v1::TEXTURE_WRAP_MIRROR;
  return mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal
             ? v1::TEXTURE_WRAP_CLAMP
             : v1::TEXTURE_WRAP_UNSPECIFIED;
}

Point RgbOf(const aiColor4D& color) { return {color.r, color.g, color.b}; }

Point EmissionOf(const aiMaterial& source) {
  return RgbOf(PropertyOr(aiColor4D(), source, AI_MATKEY_COLOR_EMISSIVE));
}

bool OnlyGlows(const aiMaterial& source) {
  const Point color = RgbOf(PropertyOr(aiColor4D(1, 1, 1, 1), source, AI_MATKEY_COLOR_DIFFUSE));
  return source.GetTextureCount(aiTextureType_DIFFUSE) == 0 &&
         MostlyGlows(EmissionOf(source), color);
}

aiTextureType ColorSlotOf(const aiMaterial& source) {
  if (OnlyGlows(source)) return aiTextureType_EMISSIVE;
  return source.GetTextureCount(aiTextureType_DIFFUSE) > 0 ? aiTextureType_DIFFUSE
                                                           : aiTextureType_BASE_COLOR;
}

void ImportTexture(const aiMaterial& source, const aiScene& scene, aiTextureType slot,
                   const std::string& map, ImportedMaterial& out) {
  constexpr int kGlNearest = 9728;
  aiString name;
  if (source.GetTexture(slot, 0, &name) != AI_SUCCESS) return;
  ImageReference image;
  v1::Texture texture;
  image.set_name(name.C_Str());
  if (const int index = scene.GetEmbeddedTextureAndIndex(name.C_Str()).second; index >= 0)
    image.set_embedded(index);
  texture.set_wrap_u(WrapOf(PropertyOr(0, source, AI_MATKEY_MAPPINGMODE_U(slot, 0))));
  texture.set_wrap_v(WrapOf(PropertyOr(0, source, AI_MATKEY_MAPPINGMODE_V(slot, 0))));
  if (PropertyOr(0, source, AI_MATKEY_GLTF_MAPPINGFILTER_MAG(slot, 0)) == kGlNearest)
    texture.set_filter(v1::TEXTURE_FILTER_NEAREST);
  SetMap(map, image, texture, out);
}

void ImportGltfLook(const aiMaterial& source, v1::Material& material) {
  const aiColor4D color = PropertyOr(aiColor4D(1, 1, 1, 1), source, AI_MATKEY_COLOR_DIFFUSE);
  *material.mutable_color() = ToColor(RgbOf(color));
  if (color.a >= 0 && color.a < 1) material.mutable_color()->set_a(color.a);
  const std::string mode = PropertyOr(aiString(), source, AI_MATKEY_GLTF_ALPHAMODE).C_Str();
  material.set_alpha_mode(mode == "BLEND"
                              ? v1::ALPHA_MODE_BLEND
                              : (mode == "MASK" ? v1::ALPHA_MODE_CUTOUT : v1::ALPHA_MODE_OPAQUE));
  if (mode == "MASK")
    material.set_alpha_cutoff(
        std::clamp(PropertyOr(0.5F, source, AI_MATKEY_GLTF_ALPHACUTOFF), 0.0F, 1.0F));
  if (PropertyOr(0, source, AI_MATKEY_SHADING_MODEL) == aiShadingMode_Unlit)
    material.set_unlit(true);

  // The exponent whose highlight is about as wide: Walter and others, "Microfacet Models for
  // Refraction through Rough Surfaces" (2007).
  const double roughness =
      std::clamp<double>(PropertyOr(1.0F, source, AI_MATKEY_ROUGHNESS_FACTOR), 0.25, 1);
  if (!(roughness < 1)) return;
  *material.mutable_specular() = ToColor(0.5 * (1 - roughness) * Point{1, 1, 1});
  material.set_shininess(std::max(2 / (roughness * roughness * roughness * roughness) - 2, 4.0));
}

void ImportClassicLook(const aiMaterial& source, ImportedMaterial& out, ImportedModel& model) {
  v1::Material& material = *out.mutable_material();
  material.set_srgb_colors(true);
  // In these formats a texture takes the colour's place.
  const aiColor4D color = !material.has_texture() ? PropertyOr(aiColor4D(0.8F, 0.8F, 0.8F, 1),
                                                               source, AI_MATKEY_COLOR_DIFFUSE)
                                                  : aiColor4D(1, 1, 1, 1);
  *material.mutable_color() = ToColor(RgbOf(color));
  if (const float shininess = PropertyOr(0.0F, source, AI_MATKEY_SHININESS); shininess >= 1) {
    const double strength =
        std::clamp(PropertyOr(1.0F, source, AI_MATKEY_SHININESS_STRENGTH), 0.0F, 1.0F);
    *material.mutable_specular() =
        ToColor(strength * RgbOf(PropertyOr(aiColor4D(), source, AI_MATKEY_COLOR_SPECULAR)));
    material.set_shininess(std::min(shininess, 1000.0F));
  }
  const float opacity = PropertyOr(color.a > 0 ? color.a : 1, source, AI_MATKEY_OPACITY);
  if (material.has_opacity_texture()) return;
  if (opacity > 0 && opacity < 1) material.mutable_color()->set_a(opacity);
  if (opacity <= 0)
    model.add_warnings(
        fmt::format("the material {} would be invisible, and is drawn opaque", Quoted(out.name())));
}

}  // namespace

ImportedMaterial ImportMaterial(const aiMaterial& source, const aiScene& scene, bool is_gltf,
                                ImportedModel& model) {
  ImportedMaterial out;
  out.set_name(PropertyOr(aiString(), source, AI_MATKEY_NAME).C_Str());
  v1::Material& material = *out.mutable_material();
  ImportTexture(source, scene, ColorSlotOf(source), "texture", out);
  ImportTexture(source, scene, aiTextureType_OPACITY, "opacity_texture", out);
  is_gltf ? ImportGltfLook(source, material) : ImportClassicLook(source, out, model);
  if (OnlyGlows(source)) {
    v1::Color glow = ToColor(EmissionOf(source));
    if (material.color().has_a()) glow.set_a(material.color().a());
    *material.mutable_color() = glow;
    material.set_unlit(true);
  }
  return out;
}

unsigned UvChannelOf(const aiMaterial& source) {
  return std::clamp(PropertyOr(0, source, AI_MATKEY_UVWSRC(ColorSlotOf(source), 0)), 0,
                    AI_MAX_NUMBER_OF_TEXTURECOORDS - 1);
}

// Assimp folds the turn and the scale into its translation, in a way that its own step for applying
// them does not undo. This takes the file's offset out again.
void ApplyGltfTextureTransform(const aiMaterial& source, std::span<float> uvs) {
  aiUVTransform folded;
  if (source.Get(AI_MATKEY_UVTRANSFORM(ColorSlotOf(source), 0), folded) != AI_SUCCESS) return;
  const double cosine = std::cos(-double{folded.mRotation});
  const double sine = std::sin(-double{folded.mRotation});
  const double across = folded.mScaling.x;
  const double down = folded.mScaling.y;
  const double left = folded.mTranslation.x - across / 2 * (sine - cosine + 1);
  const double top = down / 2 * (sine + cosine - 1) + 1 - down - folded.mTranslation.y;
  for (size_t i = 0; i < uvs.size(); i += 2) {
    // In glTF, v runs down.
    const double u = across * uvs[i];
    const double v = down * (1 - uvs[i + 1]);
    uvs[i] = static_cast<float>(left + cosine * u + sine * v);
    uvs[i + 1] = static_cast<float>(1 - (top - sine * u + cosine * v));
  }
}

void AddEmbeddedImages(const aiScene& scene, ImportedModel& model) {
  for (const aiTexture* texture : std::span(scene.mTextures, scene.mNumTextures)) {
    v1::Image& image = *model.add_embedded_images();
    // With no height, the texels are an image file and the width is its size.
    if (texture->mHeight == 0) {
      image.set_data(texture->pcData, texture->mWidth);
      continue;
    }
    image.set_format(v1::IMAGE_FORMAT_RAW);
    image.set_width(texture->mWidth);
    image.set_height(texture->mHeight);
    image.set_channels(4);
    for (const aiTexel& texel :
         std::span(texture->pcData, size_t{texture->mWidth} * texture->mHeight)) {
      for (const unsigned char level : {texel.r, texel.g, texel.b, texel.a})
        image.mutable_data()->push_back(static_cast<char>(level));
    }
  }
}

}  // namespace frustum::client
