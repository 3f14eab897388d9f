#include "client/formats/model/helper/assimp_material.h"

#include <assimp/commonMetaData.h>
#include <assimp/scene.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "client/formats/files/failure.h"
#include "client/formats/model/colors.h"
#include "client/formats/model/physical_materials.h"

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

bool IsBlendersFbx(const aiScene& scene) {
  aiString generator;
  return scene.mMetaData != nullptr &&
         scene.mMetaData->Get(AI_METADATA_SOURCE_GENERATOR, generator) &&
         std::string_view(generator.C_Str()).starts_with("Blender (stable FBX IO)");
}

class MaterialImporter {
 public:
  MaterialImporter(const aiMaterial& source, const aiScene& scene)
      : source_(source), scene_(scene) {}

  AssimpMaterial Import(ImportedModel& warned) {
    out_.set_name(PropertyOr(aiString(), source_, AI_MATKEY_NAME).C_Str());
    SetBlinnPhong(warned);
    if (!out_.material().unlit()) SetPhysical();
    NameWhatIsLeft();
    return {std::move(out_), std::move(uv_channels_)};
  }

 private:
  std::string FileIn(aiTextureType slot) const {
    return PropertyOr(aiString(), source_, AI_MATKEY_TEXTURE(slot, 0)).C_Str();
  }

  std::optional<double> Fraction(const char* key, unsigned type, unsigned index) const {
    const float value = PropertyOr(-1.0F, source_, key, type, index);
    return value >= 0 && value <= 1 ? std::optional<double>(value) : std::nullopt;
  }

  Point Emission() const {
    return RgbOf(PropertyOr(aiColor4D(), source_, AI_MATKEY_COLOR_EMISSIVE));
  }

  // The first texture of the first of these slots that has one.
  std::optional<MapSource> Take(std::initializer_list<aiTextureType> slots) {
    const auto* found =
        std::ranges::find_if(slots, [&](aiTextureType slot) { return !FileIn(slot).empty(); });
    if (found == slots.end()) return std::nullopt;
    const aiTextureType slot = *found;
    const auto channel = static_cast<unsigned>(std::clamp(
        PropertyOr(0, source_, AI_MATKEY_UVWSRC(slot, 0)), 0, AI_MAX_NUMBER_OF_TEXTURECOORDS - 1));
    const auto set = std::ranges::find(uv_channels_, channel) - uv_channels_.begin();
    if (set == 2) return std::nullopt;
    if (set == std::ssize(uv_channels_)) uv_channels_.push_back(channel);
    MapSource map;
    map.image.set_name(*files_taken_.insert(FileIn(slot)).first);
    if (const int index = scene_.GetEmbeddedTextureAndIndex(map.image.name().c_str()).second;
        index >= 0)
      map.image.set_embedded(index);
    map.sampling.set_uv_set(static_cast<uint32_t>(set));
    map.sampling.set_wrap_u(WrapOf(PropertyOr(0, source_, AI_MATKEY_MAPPINGMODE_U(slot, 0))));
    map.sampling.set_wrap_v(WrapOf(PropertyOr(0, source_, AI_MATKEY_MAPPINGMODE_V(slot, 0))));
    return map;
  }

  void SetBlinnPhong(ImportedModel& warned) {
    v1::Material& material = *out_.mutable_material();
    material.set_srgb_colors(true);
    const bool only_glows =
        FileIn(aiTextureType_DIFFUSE).empty() && FileIn(aiTextureType_BASE_COLOR).empty() &&
        MostlyGlows(Emission(),
                    RgbOf(PropertyOr(aiColor4D(1, 1, 1, 1), source_, AI_MATKEY_COLOR_DIFFUSE)));
    if (const auto map = only_glows ? Take({aiTextureType_EMISSIVE})
                                    : Take({aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR}))
      SetMap("texture", *map, out_);
    if (const auto map = Take({aiTextureType_OPACITY})) SetOpacityMap(*map, out_);
    // In these formats a texture takes the colour's place.
    const aiColor4D color = !material.has_texture() ? PropertyOr(aiColor4D(0.8F, 0.8F, 0.8F, 1),
                                                                 source_, AI_MATKEY_COLOR_DIFFUSE)
                                                    : aiColor4D(1, 1, 1, 1);
    *material.mutable_color() = ToColor(only_glows ? Emission() : RgbOf(color));
    if (only_glows) material.set_unlit(true);
    if (const float shininess = PropertyOr(0.0F, source_, AI_MATKEY_SHININESS); shininess >= 1) {
      const double strength =
          std::clamp(PropertyOr(1.0F, source_, AI_MATKEY_SHININESS_STRENGTH), 0.0F, 1.0F);
      *material.mutable_specular() =
          ToColor(strength * RgbOf(PropertyOr(aiColor4D(), source_, AI_MATKEY_COLOR_SPECULAR)));
      material.set_shininess(std::min(shininess, 1000.0F));
    }
    const float opacity = PropertyOr(color.a > 0 ? color.a : 1, source_, AI_MATKEY_OPACITY);
    if (material.has_opacity_texture()) return;
    if (opacity > 0 && opacity < 1) material.mutable_color()->set_a(opacity);
    if (opacity <= 0)
      warned.add_warnings(fmt::format("the material {} would be invisible, and is drawn opaque",
                                      Quoted(out_.name())));
  }

  void SetPhysical() {
    ImportedMaterial& physical = AddPhysicalForm(out_);
    v1::Material& material = *physical.mutable_material();
    v1::Pbr& pbr = *material.mutable_pbr();
    if (aiColor4D base;
        !material.has_texture() && source_.Get(AI_MATKEY_BASE_COLOR, base) == AI_SUCCESS)
      *material.mutable_color() = WithRgb(material.color(), RgbOf(base));
    // FBX has no roughness or metalness of its own. Blender writes them as shininess and
    // reflection, and Assimp turns any file's shininess back as if Blender had written it.
    const bool is_from_blender = IsBlendersFbx(scene_);
    std::optional<double> metallic = Fraction(AI_MATKEY_METALLIC_FACTOR);
    if (const auto roughness = Fraction(AI_MATKEY_ROUGHNESS_FACTOR);
        roughness && (metallic || is_from_blender))
      pbr.set_roughness(*roughness);
    if (is_from_blender && !metallic) metallic = Fraction(AI_MATKEY_REFLECTIVITY);
    if (metallic) pbr.set_metallic(*metallic);
    const std::optional<MapSource> roughness_map =
        is_from_blender ? Take({aiTextureType_DIFFUSE_ROUGHNESS, aiTextureType_SHININESS})
                        : Take({aiTextureType_DIFFUSE_ROUGHNESS});
    SetRoughnessAndMetalnessMaps(roughness_map, Take({aiTextureType_METALNESS}), out_);
    SetEmission(Emission(), Take({aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR}), physical);
    if (!is_from_blender && !metallic) TintEmissionByColorMap(physical);
    if (const auto map = Take({aiTextureType_SPECULAR}))
      SetMap("specular_color_texture", *map, physical);

    // Programs repeat the colour map in these slots, where it does not mean what the slot says.
    const auto is_new = [&](aiTextureType slot) { return !files_taken_.contains(FileIn(slot)); };
    if (const auto map = is_new(aiTextureType_LIGHTMAP)
                             ? Take({aiTextureType_AMBIENT_OCCLUSION, aiTextureType_LIGHTMAP})
                             : Take({aiTextureType_AMBIENT_OCCLUSION}))
      SetMap("occlusion_texture", *map, physical);
    for (const aiTextureType slot :
         {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA, aiTextureType_HEIGHT}) {
      if (material.has_normal_texture() || !is_new(slot) ||
          !IsNormalMap(FileIn(slot)).value_or(slot != aiTextureType_HEIGHT))
        continue;
      if (const auto map = Take({slot})) SetMap("normal_texture", *map, physical);
    }
  }

  void NameWhatIsLeft() {
    static const std::map<unsigned, const char*> kNames = {
        {aiTextureType_DIFFUSE, "further layers of colour maps"},
        {aiTextureType_SPECULAR, "specular maps"},
        {aiTextureType_AMBIENT, "ambient maps"},
        {aiTextureType_EMISSIVE, "emissive maps"},
        {aiTextureType_HEIGHT, "height maps"},
        {aiTextureType_NORMALS, "bump maps"},
        {aiTextureType_NORMAL_CAMERA, "bump maps"},
        {aiTextureType_SHININESS, "shininess maps"},
        {aiTextureType_DISPLACEMENT, "displacement maps"},
        {aiTextureType_LIGHTMAP, "light maps"},
        {aiTextureType_REFLECTION, "reflection maps"}};
    for (const aiMaterialProperty* property :
         std::span(source_.mProperties, source_.mNumProperties)) {
      const unsigned slot = property->mSemantic;
      if (property->mKey != aiString(_AI_MATKEY_TEXTURE_BASE)) continue;
      const std::string file =
          PropertyOr(aiString(), source_, _AI_MATKEY_TEXTURE_BASE, slot, property->mIndex).C_Str();
      if (!file.empty() && !files_taken_.contains(file))
        out_.add_left_out(kNames.contains(slot) ? kNames.at(slot) : "maps of other kinds");
    }
    if (PropertyOr(0, source_, AI_MATKEY_ENABLE_WIREFRAME) != 0) out_.add_left_out("wireframes");
    if (PropertyOr(0, source_, AI_MATKEY_BLEND_FUNC) == aiBlendMode_Additive)
      out_.add_left_out("additive blending");
  }

  const aiMaterial& source_;
  const aiScene& scene_;
  ImportedMaterial out_;
  std::vector<unsigned> uv_channels_;
  std::set<std::string> files_taken_;
};

}  // namespace

AssimpMaterial ImportMaterial(const aiMaterial& source, const aiScene& scene,
                              ImportedModel& model) {
  return MaterialImporter(source, scene).Import(model);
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
