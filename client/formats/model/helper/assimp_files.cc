#include "client/formats/model/helper/assimp_files.h"

#include <assimp/MemoryIOWrapper.h>

#include "client/formats/files/files.h"
#include "client/formats/files/local_files.h"
#include "client/formats/files/references.h"
#include "client/formats/files/text_file.h"

namespace frustum::client {
namespace {

// Collada allows spaces before the first number of a list. Assimp then misreads some lists.
std::string WithTightLists(std::string_view xml) {
  std::string tight;
  for (size_t tag = 0; (tag = xml.find('>')) != std::string_view::npos;) {
    tight += xml.substr(0, tag + 1);
    xml.remove_prefix(std::min(xml.find_first_not_of(" \t\n", tag + 1), xml.size()));
  }
  return tight += xml;
}

}  // namespace

AssimpFiles::AssimpFiles(const std::filesystem::path& model) : folder_(model.parent_path()) {}

std::optional<std::filesystem::path> AssimpFiles::Find(const std::string& name) const {
  if (IsFileInReach(name)) return name;
  const std::string prefix = (folder_ / "").string();
  return FindMoved(folder_, name.substr(name.starts_with(prefix) ? prefix.size() : 0));
}

bool AssimpFiles::Exists(const char* name) const { return Find(name).has_value(); }

const std::string& AssimpFiles::BytesOf(const std::filesystem::path& path) {
  if (const auto found = files_.find(path); found != files_.end()) return found->second;
  std::string bytes = limits_.Read(path);
  const std::string extension = ExtensionOf(path);
  if (extension == ".gltf" || extension == ".dae" ||
      (extension == ".fbx" && !bytes.starts_with("Kaydara")))
    bytes = DecodeText(std::move(bytes), path);
  if (extension == ".dae") bytes = WithTightLists(bytes);
  return files_[path] = std::move(bytes);
}

Assimp::IOStream* AssimpFiles::Open(const char* name, const char* /*mode*/) {
  const std::optional<std::filesystem::path> path = Find(name);
  if (!path) return nullptr;
  const std::string& bytes = BytesOf(*path);
  return new Assimp::MemoryIOStream(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size());
}

void AssimpFiles::Close(Assimp::IOStream* file) { delete file; }

}  // namespace frustum::client
