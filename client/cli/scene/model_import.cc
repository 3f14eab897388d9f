#include "client/cli/scene/model_import.h"

#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "client/cli/failure.h"
#include "client/cli/files.h"
#include "client/cli/scene/mesh_import.h"

namespace frustum::cli {
namespace {

v1::Color ToColor(const aiColor3D& source) {
  v1::Color color;
  color.set_r(source.r);
  color.set_g(source.g);
  color.set_b(source.b);
  return color;
}

v1::Image ToImage(const aiTexture& texture) {
  v1::Image image;
  // With no height, the texels are an image file and the width is its size.
  if (texture.mHeight == 0) {
    image.set_data(texture.pcData, texture.mWidth);
    return image;
  }
  image.set_format(v1::IMAGE_FORMAT_RAW);
  image.set_width(texture.mWidth);
  image.set_height(texture.mHeight);
  image.set_channels(4);
  for (const aiTexel& texel : std::span(texture.pcData, size_t{texture.mWidth} * texture.mHeight)) {
    for (const unsigned char level : {texel.r, texel.g, texel.b, texel.a})
      image.mutable_data()->push_back(static_cast<char>(level));
  }
  return image;
}

class ModelBuilder {
 public:
  ModelBuilder(const std::filesystem::path& path, const aiScene& scene, AssetLoader& assets)
      : path_(path), extension_(ExtensionOf(path)), scene_(scene), assets_(assets) {}

  v1::Model Build() {
    std::vector<std::vector<v1::ModelPart>> parts;
    for (const aiMesh* source : std::span(scene_.mMeshes, scene_.mNumMeshes)) {
      parts.emplace_back();
      for (const v1::Primitive kind :
           {v1::PRIMITIVE_TRIANGLES, v1::PRIMITIVE_LINES, v1::PRIMITIVE_POINTS}) {
        v1::Mesh mesh = ImportMesh(*source, kind);
        if (!mesh.indices().empty())
          parts.back().push_back(ToPart(std::move(mesh), source->mMaterialIndex));
      }
    }

    v1::Model model;
    std::vector<std::pair<const aiNode*, aiMatrix4x4t<double>>> stack = {{scene_.mRootNode, {}}};
    while (!stack.empty()) {
      const aiNode& node = *stack.back().first;
      const aiMatrix4x4t<double> model_from_node =
          stack.back().second * aiMatrix4x4t<double>(node.mTransformation);
      stack.pop_back();
      for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes)) {
        for (const v1::ModelPart& part : parts[mesh]) Place(part, model_from_node, model);
      }
      for (unsigned i = node.mNumChildren; i-- > 0;)
        stack.emplace_back(node.mChildren[i], model_from_node);
    }
    return model;
  }

 private:
  static void Place(const v1::ModelPart& part, const aiMatrix4x4t<double>& matrix,
                    v1::Model& model) {
    v1::ModelPart& placed = *model.add_parts() = part;
    if (matrix == aiMatrix4x4t<double>()) return;
    v1::Matrix4& wire = *placed.add_transform()->mutable_matrix();
    for (unsigned i = 0; i < 16; ++i) wire.add_values(matrix[i / 4][i % 4]);
  }

  bool IsOneOf(std::initializer_list<std::string_view> extensions) const {
    return std::ranges::count(extensions, extension_) != 0;
  }

  v1::ModelPart ToPart(v1::Mesh mesh, unsigned material_index) {
    // Assimp keeps the vertices of these formats as they are, and gives each corner its own in
    // others.
    if (!IsOneOf({".ply", ".off", ".gltf", ".glb"})) WeldVertices(mesh);
    auto [material, is_new] = materials_.try_emplace(material_index);
    if (is_new) material->second = ToMaterial(*scene_.mMaterials[material_index]);

    v1::ModelPart part;
    *part.mutable_material() = material->second;
    if (part.material().has_texture() && mesh.uvs().empty()) {
      Warn(fmt::format("{}: a mesh has no texture coordinates, and is drawn without its texture",
                       path_.string()));
      part.mutable_material()->clear_texture();
    }
    part.set_mesh_asset(assets_.AddMesh(std::move(mesh), path_));
    return part;
  }

  v1::Material ToMaterial(const aiMaterial& source) {
    v1::Material material;
    if (aiString name;
        source.GetTexture(aiTextureType_DIFFUSE, 0, &name) == AI_SUCCESS && name.length > 0) {
      AddTexture(name.C_Str(), material);
    }
    // Where a file has no material, Assimp makes up a grey one.
    aiString name;
    source.Get(AI_MATKEY_NAME, name);
    if (IsOneOf({".ply", ".off", ".stl"}) || name == aiString(AI_DEFAULT_MATERIAL_NAME))
      return material;

    aiColor3D color;
    if (source.Get(AI_MATKEY_COLOR_DIFFUSE, color) == AI_SUCCESS)
      *material.mutable_color() = ToColor(color);
    float shininess = 0;
    source.Get(AI_MATKEY_SHININESS, shininess);
    if (shininess > 0 && source.Get(AI_MATKEY_COLOR_SPECULAR, color) == AI_SUCCESS) {
      *material.mutable_specular() = ToColor(color);
      material.set_shininess(shininess);
    }
    return material;
  }

  void AddTexture(std::string name, v1::Material& material) {
    if (const aiTexture* embedded = scene_.GetEmbeddedTexture(name.c_str())) {
      material.mutable_texture()->set_image_asset(assets_.AddImage(
          ToImage(*embedded), fmt::format("{}: texture {}", path_.string(), name)));
      return;
    }
    std::ranges::replace(name, '\\', '/');
    try {
      const std::string asset = assets_.LoadImage(path_.parent_path() / name);
      material.mutable_texture()->set_image_asset(asset);
    } catch (const Failure& failure) {
      Warn(fmt::format("{}: drawn without its texture {}", path_.string(), failure.what()));
    }
  }

  const std::filesystem::path& path_;
  const std::string extension_;
  const aiScene& scene_;
  AssetLoader& assets_;
  std::map<unsigned, v1::Material> materials_;
};

}  // namespace

v1::Model ImportModel(const std::filesystem::path& path, AssetLoader& assets) {
  CheckReadable(path);
  Assimp::Importer importer;
  const aiScene* scene =
      importer.ReadFile(path, aiProcess_ValidateDataStructure | aiProcess_Triangulate);
  if (scene == nullptr || scene->mRootNode == nullptr) {
    if (!importer.IsExtensionSupported(ExtensionOf(path))) {
      BadInput(
          "{}: not a known kind of file; a scene ends in .json or .yaml, a model in .obj, .ply, "
          ".stl, .glb and the like",
          path.string());
    }
    BadInput("{}: cannot read the model: {}", path.string(), importer.GetErrorString());
  }
  return ModelBuilder(path, *scene, assets).Build();
}

}  // namespace frustum::cli
