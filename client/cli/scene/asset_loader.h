#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "frustum/client.h"

namespace frustum::cli {

// Turns files into a client's assets, reading each file once however many nodes name it.
class AssetLoader {
 public:
  explicit AssetLoader(Client& client) : client_(client) {}

  // Both throw a Failure that starts with the path.
  const v1::Model& LoadModel(const std::filesystem::path& path);
  const std::string& LoadImage(const std::filesystem::path& path);

  // Each returns the asset's name. `origin` says where it came from, for messages.
  std::string AddMesh(v1::Mesh mesh, const std::string& origin);
  std::string AddImage(v1::Image image, const std::string& origin);

  // Empty for an asset that was not loaded here.
  std::string OriginOf(const std::string& asset) const;

  const std::set<std::filesystem::path>& files_read() const { return files_read_; }

 private:
  Client& client_;
  std::map<std::filesystem::path, v1::Model> models_;
  std::map<std::filesystem::path, std::string> images_;
  std::map<std::string, std::string> origins_;
  std::set<std::filesystem::path> files_read_;
};

}  // namespace frustum::cli
