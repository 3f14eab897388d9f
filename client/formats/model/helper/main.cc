// frustum-import: reads one model file, for frustum. A damaged file can crash the libraries that it
// uses, hang them or make them take any amount of memory, so it has this process to itself.
#include <unistd.h>

#include <cstdio>

#include "client/formats/files/references.h"
#include "client/formats/model/helper/assimp_scene.h"
#include "client/formats/model/helper/gltf/draco.h"
#include "client/formats/model/helper/gltf/reader.h"
#include "client/formats/model/helper/import_limits.h"
#include "client/formats/model/import_process.h"

namespace frustum::client {
namespace {

std::optional<ImportedModel> ImportGltf(const std::filesystem::path& path,
                                        const ModelOptions& options) {
  ImportLimits limits;
  std::vector<std::string> files_read;
  const auto load = [&](const std::string& uri) -> std::optional<std::string> {
    const std::optional<std::filesystem::path> file = FindMoved(path.parent_path(), uri);
    if (!file) return std::nullopt;
    return limits.Read(files_read.emplace_back(*file));
  };
  std::optional<ImportedModel> model = gltf::ReadGltf(limits.Read(path), options, load);
  if (model) model->mutable_files_read()->Add(files_read.begin(), files_read.end());
  return model;
}

ImportedModel Import(const std::filesystem::path& path, const ModelOptions& options) {
  const std::string extension = ExtensionOf(path);
  if (extension == ".drc") {
    ImportLimits limits;
    return gltf::ReadDrc(limits.Read(path));
  }
  if (extension == ".gltf" || extension == ".glb" || extension == ".vrm") {
    if (std::optional<ImportedModel> model = ImportGltf(path, options)) return std::move(*model);
  }
  return ImportWithAssimp(path, /*keep_axes=*/options.up.has_value());
}

}  // namespace
}  // namespace frustum::client

int main(int argc, char** argv) {
  namespace client = frustum::client;
  const std::optional<client::ModelOptions> options =
      argc < 2 ? std::nullopt : client::OptionsOfHelper({argv + 2, argv + argc});
  if (!options) {
    std::fputs("frustum-import is started by frustum, and is of no use by itself\n", stderr);
    return 2;
  }
  // Some of Assimp's readers print.
  const int output = dup(STDOUT_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  client::ImportedModel model;
  try {
    model = client::Import(argv[1], *options);
  } catch (const std::bad_alloc&) {
    model.set_error("it asks for far more memory than a file of its size can need");
  } catch (const std::exception& error) {
    model.set_error(error.what());
  }
  return model.SerializeToFileDescriptor(output) ? 0 : 1;
}
