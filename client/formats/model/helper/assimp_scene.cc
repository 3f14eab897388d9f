#include "client/formats/model/helper/assimp_scene.h"

#include <assimp/postprocess.h>

#include <absl/strings/ascii.h>
#include <assimp/importerdesc.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <cstring>
#include <set>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/model/helper/assimp_cameras.h"
#include "client/formats/model/helper/assimp_files.h"
#include "client/formats/model/helper/assimp_material.h"
#include "client/formats/model/mesh_builder.h"
#include "client/formats/model/polygon.h"

namespace frustum::client {
namespace {

// Puts a skinned mesh where its bones now are, in the model's space.
void Pose(const aiMesh& source, const aiScene& scene, RawMesh& mesh) {
  std::vector<Point> positions(mesh.positions.size());
  std::vector<float> normals(mesh.normals.size());
  for (const aiBone* bone : std::span(source.mBones, source.mNumBones)) {
    const aiNode* node = scene.mRootNode->FindNode(bone->mName);
    const Transform matrix =
        (node != nullptr ? ModelFromNode(*node) : Transform()) * Transform(bone->mOffsetMatrix);
    for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
      const int v = static_cast<int>(weight.mVertexId);
      for (int i = 0; i < 3; ++i) {
        const Point row = {matrix[i][0], matrix[i][1], matrix[i][2]};
        positions[v][i] += weight.mWeight * (Dot(row, mesh.positions[v]) + matrix[i][3]);
        if (!normals.empty())
          normals[3 * v + i] +=
              static_cast<float>(weight.mWeight * Dot(row, PointAt(mesh.normals, v)));
      }
    }
  }
  mesh.positions = std::move(positions);
  mesh.normals = std::move(normals);
}

RawMesh VerticesOf(const aiMesh& source, unsigned uv_channel) {
  RawMesh mesh;
  const aiVector3D* uvs =
      source.mTextureCoords[source.HasTextureCoords(uv_channel) ? uv_channel : 0];
  for (unsigned v = 0; v < source.mNumVertices; ++v) {
    const Point& p = mesh.positions.emplace_back(
        Point{source.mVertices[v].x, source.mVertices[v].y, source.mVertices[v].z});
    if (!std::isfinite(Dot(p, p)))
      BadInput("vertex {} of the mesh {} is not finite", v, Quoted(source.mName.C_Str()));
    for (unsigned i = 0; i < 3; ++i) {
      if (source.HasNormals()) mesh.normals.push_back(source.mNormals[v][i]);
      if (source.HasVertexColors(0)) mesh.colors.push_back(source.mColors[0][v][i]);
      if (uvs != nullptr && i < 2) mesh.uvs.push_back(uvs[v][i]);
    }
  }
  return mesh;
}

class SceneImporter {
 public:
  SceneImporter(const aiScene& scene, bool is_gltf) : scene_(scene), is_gltf_(is_gltf) {}

  ImportedModel Import() {
    AddEmbeddedImages(scene_, model_);
    for (const aiMaterial* source : std::span(scene_.mMaterials, scene_.mNumMaterials))
      *model_.add_materials() = ImportMaterial(*source, scene_, is_gltf_, model_);
    for (const aiMesh* source : std::span(scene_.mMeshes, scene_.mNumMeshes)) AddMesh(*source);

    std::vector<std::pair<const aiNode*, Transform>> stack = {{scene_.mRootNode, {}}};
    while (!stack.empty()) {
      const aiNode& node = *stack.back().first;
      const Transform model_from_node = stack.back().second * Transform(node.mTransformation);
      stack.pop_back();
      for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes))
        Place(mesh, IsPosed(*scene_.mMeshes[mesh]) ? Transform() : model_from_node);
      for (unsigned i = node.mNumChildren; i-- > 0;)
        stack.emplace_back(node.mChildren[i], model_from_node);
    }
    return std::move(model_);
  }

 private:
  // In other formats a mesh is already in the pose that it was bound in.
  bool IsPosed(const aiMesh& source) const { return is_gltf_ && source.HasBones(); }

  void AddMesh(const aiMesh& source) {
    const bool has_material = source.mMaterialIndex < scene_.mNumMaterials;
    MixedMesh mesh = {VerticesOf(
        source, has_material ? UvChannelOf(*scene_.mMaterials[source.mMaterialIndex]) : 0)};
    if (is_gltf_ && has_material)
      ApplyGltfTextureTransform(*scene_.mMaterials[source.mMaterialIndex], mesh.faces.uvs);
    if (IsPosed(source)) Pose(source, scene_, mesh.faces);
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
      if (face.mNumIndices > kMostPolygonCorners)
        BadInput("a face has more than {} corners", kMostPolygonCorners);
      mesh.AddFace({face.mIndices, face.mNumIndices});
    }
    for (uint32_t v = 0; !source.HasFaces() && v < source.mNumVertices; ++v)
      mesh.points.push_back(v);
    mesh.MoveTo(std::nullopt, model_);
    // Where a file has no material, Assimp makes up a grey one.
    const bool is_stated =
        has_material &&
        (model_.materials(static_cast<int>(source.mMaterialIndex)).name() !=
             AI_DEFAULT_MATERIAL_NAME ||
         model_.materials(static_cast<int>(source.mMaterialIndex)).material().has_texture());
    for (ImportedPart& part : *model_.mutable_parts()) {
      if (is_stated) part.set_material(source.mMaterialIndex);
    }
    parts_of_mesh_.emplace_back().Swap(model_.mutable_parts());
  }

  void Place(unsigned mesh, const Transform& matrix) {
    for (const ImportedPart& part : parts_of_mesh_[mesh]) {
      ImportedPart& placed = *model_.add_parts() = part;
      if (matrix == Transform()) continue;
      v1::Matrix4& wire = *placed.add_transform()->mutable_matrix();
      for (unsigned i = 0; i < 16; ++i) wire.add_values(matrix[i / 4][i % 4]);
    }
  }

  const aiScene& scene_;
  const bool is_gltf_;
  ImportedModel model_;
  std::vector<google::protobuf::RepeatedPtrField<ImportedPart>> parts_of_mesh_;
};

// Assimp logs much. This keeps what tells of geometry that it has left out or changed.
class LossLog final : public Assimp::LogStream {
 public:
  void write(const char* message) override {
    constexpr size_t kMostKept = 5;
    const std::string_view text = message;
    const auto has = [&](const char* words) { return text.find(words) != std::string_view::npos; };
    if (losses.size() < kMostKept && (has("out-of-range") || has("out of range") || has("dropped")))
      losses.emplace(absl::StripAsciiWhitespace(std::string(text.substr(text.find(": ") + 1))));
  }

  std::set<std::string> losses;
};

// Assimp would say only that no reader fits.
void CheckLengthOfGlb(const std::string& bytes) {
  uint32_t length = 0;
  if (!bytes.starts_with("glTF") || bytes.size() < 12) return;
  std::memcpy(&length, &bytes[8], sizeof length);
  if (length > bytes.size())
    BadInput("it is cut short: it has {} of its {} bytes", bytes.size(), length);
}

}  // namespace

ImportedModel ImportWithAssimp(const std::filesystem::path& path, bool keep_axes) {
  const std::string extension = ExtensionOf(path);
  Assimp::Importer importer;
  auto* files = new AssimpFiles(path);
  importer.SetIOHandler(files);
  const std::string& bytes = files->BytesOf(path);
  importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, keep_axes);
  importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  CheckLengthOfGlb(bytes);
  auto* log = new LossLog();
  Assimp::DefaultLogger::create("", Assimp::Logger::NORMAL, 0)
      ->attachStream(log, Assimp::Logger::Warn | Assimp::Logger::Err);
  const bool is_gltf = extension == ".gltf" || extension == ".glb" || extension == ".vrm";
  const aiScene* scene =
      importer.ReadFile(path, aiProcess_ValidateDataStructure | aiProcess_GenUVCoords |
                                  (is_gltf ? 0U : unsigned{aiProcess_TransformUVCoords}));
  if (scene == nullptr || scene->mRootNode == nullptr) {
    if (!importer.IsExtensionSupported(extension))
      BadInput(
          "it is not a known kind of file; a scene ends in .json or .yaml, a model in .obj, .ply, "
          ".stl, .glb and the like");
    if (std::string_view(importer.GetErrorString()) == std::bad_alloc().what())
      throw std::bad_alloc();
    BadInput("{}", importer.GetErrorString());
  }
  ImportedModel model = SceneImporter(*scene, is_gltf).Import();
  is_gltf ? AddGltfCameras(bytes, model) : AddCameras(*scene, model);
  int32_t up_axis = 1;
  if (scene->mMetaData != nullptr) scene->mMetaData->Get("UpAxis", up_axis);
  model.set_z_is_up(extension == ".3mf" || up_axis == 2);
  for (const auto& [file, content] : files->files()) model.add_files_read(file);
  for (const std::string& loss : log->losses) model.add_warnings(loss);
  return model;
}

}  // namespace frustum::client
