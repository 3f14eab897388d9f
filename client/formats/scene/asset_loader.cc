#include "client/formats/scene/asset_loader.h"

#include <unistd.h>

#include <deque>
#include <future>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/model/losses.h"
#include "client/formats/model/model_file.h"
#include "client/formats/scene/referenced_model.h"
#include "proto/material_maps.h"

namespace frustum::client {
namespace {

// The numbers that a map would have scaled down are often 1. Without it, the whole surface would
// glow, or be rough metal.
void LeaveOut(const MaterialMapField& map, v1::Material& material) {
  map.RemoveFrom(material);
  if (map.name() == "emissive_texture") material.mutable_pbr()->clear_emissive();
  if (map.name() == "metallic_roughness_texture") {
    if (material.pbr().metallic() == 1) material.mutable_pbr()->clear_metallic();
    if (material.pbr().roughness() == 1) material.mutable_pbr()->clear_roughness();
  }
}

void RemoveTextures(const std::set<std::string>& assets,
                    google::protobuf::RepeatedPtrField<v1::Node>& nodes) {
  for (v1::Node& node : nodes) {
    for (int i = 0; i < node.model().parts_size(); ++i) {
      v1::Material& material = *node.mutable_model()->mutable_parts(i)->mutable_material();
      for (const MaterialMapField& map : MaterialMapFields()) {
        if (assets.contains(map.Of(material).image_asset())) LeaveOut(map, material);
      }
    }
    RemoveTextures(assets, *node.mutable_children());
  }
}

}  // namespace

const v1::Model& AssetLoader::LoadModel(const std::filesystem::path& path,
                                        const ModelReference& reference) {
  ModelReference way = reference;
  way.clear_path();
  const std::pair key(path, way.SerializeAsString());
  if (const auto found = models_.find(key); found != models_.end()) return found->second;
  ImportedModel model = ReadReferencedModel(path, reference, importer_);
  return models_.emplace(key, Adopt(model, path)).first->second;
}

const std::string& AssetLoader::LoadImage(const std::filesystem::path& path) {
  if (const auto found = images_.find(path); found != images_.end()) return found->second;
  v1::Image image;
  image.set_data(ReadFile(path));
  files_read_.insert(path);
  return images_.emplace(path, Note(client_.AddImage(std::move(image)), path)).first->second;
}

const std::string& AssetLoader::LoadEnvironment(const std::filesystem::path& path) {
  v1::Image panorama;
  panorama.set_data(ReadFile(path));
  files_read_.insert(path);
  return Note(client_.AddEnvironment(std::move(panorama)), path);
}

void AssetLoader::WarnOnce(const std::filesystem::path& path, const std::string& warning) {
  const std::string line = path.string() + ": " + warning;
  if (warnings_given_.insert(line).second) warn_(line);
}

v1::Model AssetLoader::Adopt(ImportedModel& model, const std::filesystem::path& path) {
  files_read_.insert(path);
  files_read_.insert(model.files_read().begin(), model.files_read().end());
  for (const std::string& warning : model.warnings()) WarnOnce(path, warning);

  std::map<uint32_t, v1::Material> materials;
  v1::Model wire;
  for (const ImportedPart& source : model.parts()) {
    v1::ModelPart& part = *wire.add_parts();
    *part.mutable_transform() = source.transform();
    v1::Material& material = *part.mutable_material();
    // Vertex colours come from scanners and paint programs, unless a material says otherwise.
    material.set_srgb_colors(true);
    if (!source.has_material()) continue;
    const auto [known, is_new] = materials.try_emplace(source.material());
    if (is_new)
      known->second =
          MaterialOf(model.materials().at(static_cast<int>(source.material())), model, path);
    material = known->second;
    // ReadModel has warned of these.
    const v1::Mesh& mesh = model.meshes().at(static_cast<int>(source.mesh()));
    for (const MaterialMapField& map : MaterialMapFields()) {
      if (map.IsIn(material) && !HasCoordinatesFor(map.Of(material), mesh)) LeaveOut(map, material);
    }
  }
  std::vector<std::string> assets;
  for (v1::Mesh& mesh : *model.mutable_meshes())
    assets.push_back(Note(client_.AddMesh(std::move(mesh)), path));
  for (int i = 0; i < model.parts_size(); ++i)
    wire.mutable_parts(i)->set_mesh_asset(assets.at(model.parts(i).mesh()));
  return wire;
}

v1::Material AssetLoader::MaterialOf(const ImportedMaterial& source, const ImportedModel& model,
                                     const std::filesystem::path& path) {
  v1::Material material = source.material();
  for (const MaterialMapField& map : MaterialMapFields()) {
    if (!map.IsIn(material)) continue;
    const std::string asset = AssetOf(source.images().at(map.name()), model, path);
    asset.empty() ? LeaveOut(map, material) : map.AddTo(material).set_image_asset(asset);
  }
  return material;
}

std::string AssetLoader::AssetOf(const ImageReference& image, const ImportedModel& model,
                                 const std::filesystem::path& path) {
  std::string asset;
  if (image.has_embedded()) {
    asset = Note(client_.AddImage(model.embedded_images().at(static_cast<int>(image.embedded()))),
                 fmt::format("{}: texture {}", path.string(), image.name()));
  } else if (const auto file = FindImage(image, path); file && access(file->c_str(), R_OK) == 0) {
    asset = LoadImage(*file);
  } else {
    WarnOnce(path, MissingImageWarning(image));
    return {};
  }
  return *textures_of_models_.insert(asset).first;
}

void AssetLoader::DropBadTextures(v1::Scene& scene) {
  std::set<std::string> bad;
  // The next uploads are under way while one is awaited, so that the server's threads all decode.
  constexpr size_t kMostUploads = 3;
  std::deque<std::future<Status>> uploads;
  auto next = textures_of_models_.begin();
  for (const std::string& asset : textures_of_models_) {
    for (; uploads.size() < kMostUploads && next != textures_of_models_.end(); ++next)
      uploads.push_back(
          std::async(std::launch::async, [this, next] { return client_.UploadAsset(*next); }));
    const Status status = uploads.front().get();
    uploads.pop_front();
    if (status.code == grpc::UNAVAILABLE) break;
    if (status.code != grpc::INVALID_ARGUMENT) continue;
    warn_(fmt::format("{} is left out: it{}", OriginOf(asset),
                      status.message.substr(status.field.size())));
    bad.insert(asset);
  }
  if (!bad.empty()) RemoveTextures(bad, *scene.mutable_nodes());
}

void AssetLoader::RemoveAll() {
  for (const auto& [asset, origin] : origins_) client_.RemoveAsset(asset);
}

std::string AssetLoader::OriginOf(const std::string& asset) const {
  const auto found = origins_.find(asset);
  return found == origins_.end() ? "" : found->second;
}

}  // namespace frustum::client
