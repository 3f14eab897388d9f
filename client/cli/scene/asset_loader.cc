#include "client/cli/scene/asset_loader.h"

#include "client/cli/files.h"
#include "client/cli/scene/model_import.h"

namespace frustum::cli {

const v1::Model& AssetLoader::LoadModel(const std::filesystem::path& path) {
  if (const auto found = models_.find(path); found != models_.end()) return found->second;
  files_read_.insert(path);
  return models_.emplace(path, ImportModel(path, *this)).first->second;
}

const std::string& AssetLoader::LoadImage(const std::filesystem::path& path) {
  if (const auto found = images_.find(path); found != images_.end()) return found->second;
  v1::Image image;
  image.set_data(ReadFile(path));
  files_read_.insert(path);
  return images_.emplace(path, AddImage(std::move(image), path)).first->second;
}

std::string AssetLoader::AddMesh(v1::Mesh mesh, const std::string& origin) {
  return origins_.emplace(client_.AddMesh(std::move(mesh)), origin).first->first;
}

std::string AssetLoader::AddImage(v1::Image image, const std::string& origin) {
  return origins_.emplace(client_.AddImage(std::move(image)), origin).first->first;
}

std::string AssetLoader::OriginOf(const std::string& asset) const {
  const auto found = origins_.find(asset);
  return found == origins_.end() ? "" : found->second;
}

}  // namespace frustum::cli
