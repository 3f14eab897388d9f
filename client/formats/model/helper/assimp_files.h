#pragma once

#include <assimp/IOSystem.hpp>
#include <filesystem>
#include <map>
#include <optional>

#include "client/formats/model/helper/import_limits.h"

namespace frustum::client {

// The files that Assimp sees: found as FindMoved finds them, and with text in UTF-8. The time and
// the memory that this process may take grow with their size.
class AssimpFiles final : public Assimp::IOSystem {
 public:
  explicit AssimpFiles(const std::filesystem::path& model);

  bool Exists(const char* name) const override;
  char getOsSeparator() const override { return '/'; }
  Assimp::IOStream* Open(const char* name, const char* mode) override;
  void Close(Assimp::IOStream* file) override;

  // Throws a Failure.
  const std::string& BytesOf(const std::filesystem::path& path);
  const std::map<std::filesystem::path, std::string>& files() const { return files_; }

 private:
  std::optional<std::filesystem::path> Find(const std::string& name) const;

  const std::filesystem::path folder_;
  ImportLimits limits_;
  std::map<std::filesystem::path, std::string> files_;
};

}  // namespace frustum::client
