#include "client/formats/model/helper/assimp_scene.h"

#include <assimp/postprocess.h>

#include <absl/strings/ascii.h>
#include <assimp/importerdesc.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <set>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/model/helper/assimp_cameras.h"
#include "client/formats/model/helper/assimp_files.h"
#include "client/formats/model/helper/assimp_material.h"
#include "client/formats/model/helper/fbx_blend_shapes.h"
#include "client/formats/model/mesh_builder.h"
#include "client/formats/model/omissions.h"
#include "client/formats/model/polygon.h"
#include "client/formats/model/summary.h"

namespace frustum::client {
namespace {

RawMesh VerticesOf(const aiMesh& source, std::span<const unsigned> uv_channels) {
  RawMesh mesh;
  const auto uvs_of_set = [&](size_t set) {
    const unsigned channel = set < uv_channels.size() ? uv_channels[set] : 0;
    return source.mTextureCoords[source.HasTextureCoords(channel) ? channel : 0];
  };
  const aiVector3D* uvs = uvs_of_set(0);
  const aiVector3D* second_uvs = uv_channels.size() > 1 ? uvs_of_set(1) : nullptr;
  for (unsigned v = 0; v < source.mNumVertices; ++v) {
    mesh.positions.push_back({source.mVertices[v].x, source.mVertices[v].y, source.mVertices[v].z});
    if (source.HasVertexColors(0)) mesh.alphas.push_back(source.mColors[0][v].a);
    for (unsigned i = 0; i < 3; ++i) {
      if (source.HasNormals()) mesh.normals.push_back(source.mNormals[v][i]);
      if (source.HasVertexColors(0)) mesh.colors.push_back(source.mColors[0][v][i]);
      if (uvs != nullptr && i < 2) mesh.uvs.push_back(uvs[v][i]);
      if (second_uvs != nullptr && i < 2) mesh.second_uvs.push_back(second_uvs[v][i]);
    }
  }
  return mesh;
}

// Assimp gives each shape as the whole mesh with that shape applied, under its channel's name.
void ApplyBlendShapes(const aiMesh& source, const FbxBlendShapes& shapes, RawMesh& mesh) {
  std::map<std::string, size_t> shapes_so_far;
  for (const aiAnimMesh* shape : std::span(source.mAnimMeshes, source.mNumAnimMeshes)) {
    const std::string channel = shape->mName.C_Str();
    const double weight = shapes.WeightOf(source.mName.C_Str(), channel, shapes_so_far[channel]++);
    if (weight == 0 || !shape->HasPositions() || shape->mNumVertices != source.mNumVertices)
      continue;
    for (unsigned v = 0; v < source.mNumVertices; ++v) {
      for (unsigned i = 0; i < 3; ++i) {
        mesh.positions[v][i] += weight * (shape->mVertices[v][i] - source.mVertices[v][i]);
        if (source.HasNormals() && shape->HasNormals())
          mesh.normals[3 * v + i] +=
              static_cast<float>(weight * (shape->mNormals[v][i] - source.mNormals[v][i]));
      }
    }
  }
}

class SceneImporter {
 public:
  // `fbx` has the records of an FBX file, and is empty for any other.
  SceneImporter(const aiScene& scene, const std::vector<FbxRecord>& fbx)
      : scene_(scene), fbx_(fbx), blend_shapes_(fbx) {}

  ImportedModel Import() {
    AddEmbeddedImages(scene_, model_);
    for (const aiMaterial* source : std::span(scene_.mMaterials, scene_.mNumMaterials)) {
      AssimpMaterial material = ImportMaterial(*source, scene_, model_);
      *model_.add_materials() = std::move(material.imported);
      uv_channels_.push_back(std::move(material.uv_channels));
    }
    for (const aiMesh* source : std::span(scene_.mMeshes, scene_.mNumMeshes)) AddMesh(*source);

    std::vector<std::pair<const aiNode*, Transform>> stack = {{scene_.mRootNode, {}}};
    while (!stack.empty()) {
      const aiNode& node = *stack.back().first;
      const Transform model_from_node = stack.back().second * Transform(node.mTransformation);
      stack.pop_back();
      for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes))
        Place(mesh, model_from_node);
      for (unsigned i = node.mNumChildren; i-- > 0;)
        stack.emplace_back(node.mChildren[i], model_from_node);
    }
    NameWhatIsLeftOut();
    return std::move(model_);
  }

 private:
  void NameWhatIsLeftOut() {
    for (const aiAnimation* animation : std::span(scene_.mAnimations, scene_.mNumAnimations))
      omissions_.Add("its animations are not played", animation->mName.C_Str());
    for (const aiLight* light : std::span(scene_.mLights, scene_.mNumLights))
      omissions_.Add("its own lights are not used", light->mName.C_Str());
    for (const FbxRecord& record : fbx_) {
      const std::string_view kind = record.Value(2);
      if (record.depth == 1 && record.name == "Geometry" && kind != "Mesh" && kind != "Shape" &&
          kind != "Line")
        omissions_.Add("geometry of these kinds is not drawn", kind);
    }
    omissions_.AddWarningsTo(model_);
    WarnOfRounding();
  }

  // Assimp has made floats of the vertices and the transforms before they come here.
  void WarnOfRounding() {
    const std::optional<v1::Bounds> bounds = LooseBounds(model_);
    if (!bounds) return;
    const Point low = ToPoint(bounds->min());
    const Point high = ToPoint(bounds->max());
    const double farthest = std::max(-std::ranges::min(low), std::ranges::max(high));
    if (farthest < 0x1p15 || farthest < 16 * std::ranges::max(high - low)) return;
    model_.add_warnings(fmt::format(
        "it is far from the origin, and this format's coordinates are rounded to steps of {:.2g}; "
        "those of OBJ, PLY and OFF are not",
        std::ldexp(1.0, std::ilogb(farthest) - 23)));
  }

  RawMesh ShapeOf(const aiMesh& source) {
    const char* name = source.mName.C_Str();
    RawMesh mesh = VerticesOf(source, source.mMaterialIndex < uv_channels_.size()
                                          ? uv_channels_[source.mMaterialIndex]
                                          : std::span<const unsigned>());
    ApplyBlendShapes(source, blend_shapes_, mesh);
    for (size_t v = 0; v < mesh.positions.size(); ++v) {
      if (!std::isfinite(Dot(mesh.positions[v], mesh.positions[v])))
        BadInput("vertex {} of the mesh {} is not finite", v, Quoted(name));
    }
    if (source.mNumAnimMeshes > 0 && fbx_.empty())
      omissions_.Add("meshes are drawn without their morph targets", name);
    if (source.HasBones())
      omissions_.Add("skinned meshes are drawn in the pose that they were bound in", name);
    // In FBX the fourth channel is data for a game's shaders, and no material says what it means.
    if (!fbx_.empty()) {
      if (std::ranges::any_of(mesh.alphas, [](float alpha) { return alpha > 0 && alpha < 1; }))
        omissions_.Add("meshes are drawn without their vertices' alpha", name);
      mesh.alphas.clear();
    }
    return mesh;
  }

  void AddMesh(const aiMesh& source) {
    const bool has_material = source.mMaterialIndex < scene_.mNumMaterials;
    MixedMesh mesh = {ShapeOf(source)};
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
      if (face.mNumIndices > kMostPolygonCorners)
        BadInput("a face has more than {} corners", kMostPolygonCorners);
      mesh.AddFace({face.mIndices, face.mNumIndices});
    }
    for (uint32_t v = 0; !source.HasFaces() && v < source.mNumVertices; ++v)
      mesh.points.push_back(v);
    KeepMeantAlphas(mesh, model_);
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
  const std::vector<FbxRecord>& fbx_;
  const FbxBlendShapes blend_shapes_;
  ImportedModel model_;
  Omissions omissions_;
  std::vector<std::vector<unsigned>> uv_channels_;  // For each material.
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
  auto* log = new LossLog();
  Assimp::DefaultLogger::create("", Assimp::Logger::NORMAL, 0)
      ->attachStream(log, Assimp::Logger::Warn | Assimp::Logger::Err);
  const aiScene* scene = importer.ReadFile(
      path, aiProcess_ValidateDataStructure | aiProcess_GenUVCoords | aiProcess_TransformUVCoords);
  if (scene == nullptr || scene->mRootNode == nullptr) {
    if (!importer.IsExtensionSupported(extension))
      BadInput(
          "it is not a known kind of file; a scene ends in .json or .yaml, a model in .obj, .ply, "
          ".stl, .glb and the like");
    if (std::string_view(importer.GetErrorString()) == std::bad_alloc().what())
      throw std::bad_alloc();
    BadInput("{}", importer.GetErrorString());
  }
  const std::vector<FbxRecord> fbx =
      extension == ".fbx" ? ReadFbxRecords(bytes) : std::vector<FbxRecord>();
  ImportedModel model = SceneImporter(*scene, fbx).Import();
  AddCameras(*scene, model);
  int32_t up_axis = 1;
  if (scene->mMetaData != nullptr) scene->mMetaData->Get("UpAxis", up_axis);
  model.set_z_is_up(up_axis == 2);
  for (const auto& [file, content] : files->files()) model.add_files_read(file);
  for (const std::string& loss : log->losses) model.add_warnings(loss);
  return model;
}

}  // namespace frustum::client
