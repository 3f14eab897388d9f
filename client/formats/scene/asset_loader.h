#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "client/formats/files/failure.h"
#include "client/formats/model/imported.pb.h"
#include "client/formats/scene/model_reference.pb.h"
#include "frustum/client.h"

namespace frustum::client {

// Turns files into a client's assets, reading each file once however many nodes name it. It warns
// of what it leaves out.
class AssetLoader {
 public:
  // `importer` is as in ModelOptions.
  AssetLoader(Client& client, WarningSink warn, std::filesystem::path importer)
      : client_(client), warn_(std::move(warn)), importer_(std::move(importer)) {}

  // These throw a Failure that starts with the path.
  const v1::Model& LoadModel(const std::filesystem::path& path, const ModelReference& reference);
  const std::string& LoadImage(const std::filesystem::path& path);
  const std::string& LoadEnvironment(const std::filesystem::path& path);

  // For a model that has been read from this path. It takes the meshes and the images.
  v1::Model Adopt(ImportedModel& model, const std::filesystem::path& path);

  // Uploads the textures of models, and takes those that cannot be decoded out of the scene.
  void DropBadTextures(v1::Scene& scene);

  // Frees the client's copies.
  void RemoveAll();

  // Empty for an asset that was not loaded here.
  std::string OriginOf(const std::string& asset) const;

  // Every asset that was loaded here, and the file that it came from.
  const std::map<std::string, std::string>& origins() const { return origins_; }

  const std::set<std::filesystem::path>& files_read() const { return files_read_; }

 private:
  v1::Material MaterialOf(const ImportedMaterial& source, const ImportedModel& model,
                          const std::filesystem::path& path);
  // Empty if there is no such file.
  std::string AssetOf(const ImageReference& image, const ImportedModel& model,
                      const std::filesystem::path& path);
  void WarnOnce(const std::filesystem::path& path, const std::string& warning);
  const std::string& Note(const std::string& asset, const std::string& origin) {
    return origins_.emplace(asset, origin).first->first;
  }

  Client& client_;
  const WarningSink warn_;
  const std::filesystem::path importer_;
  // By the file and the way in which it is read.
  std::map<std::pair<std::filesystem::path, std::string>, v1::Model> models_;
  std::map<std::filesystem::path, std::string> images_;
  std::map<std::string, std::string> origins_;
  std::set<std::string> textures_of_models_, warnings_given_;
  std::set<std::filesystem::path> files_read_;
};

}  // namespace frustum::client
