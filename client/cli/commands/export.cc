#include "client/cli/commands/export.h"

#include <climits>

#include "client/cli/commands/export.pb.h"
#include "client/cli/commands/open_scene.h"
#include "client/formats/cameras/camera_list.h"
#include "client/formats/files/utf8.h"

namespace frustum::client {
namespace {

void ExportScene(const CommonFlags& common, std::shared_ptr<Connection> connection,
                 const WarningSink& warn, Export& exported) {
  CheckReadable(common.input);
  if (!connection) connection = std::make_shared<Connection>(common.server);
  OpenScene scene(common, std::move(connection),
                  {.model = common.scene.Model(), .for_picture = true}, warn);
  *exported.mutable_request() = std::move(scene.input().request());
  for (const auto& [name, origin] : scene.input().assets().origins()) {
    ExportedAsset& asset = *exported.add_assets();
    asset.set_data(*scene.client().FindAsset(name));
    asset.set_origin(ValidUtf8(origin));
    scene.client().RemoveAsset(name);
  }
}

void ExportCameras(const std::string& path, const SceneFlags& flags, const WarningSink& warn,
                   Export& exported) {
  std::optional<ImageSize> size;
  if (!flags.size.empty()) size = {flags.Size().first, flags.Size().second};
  for (const ListedCamera& listed : ReadCameraList(path, warn, size)) {
    ExportedCamera& camera = *exported.add_cameras();
    *camera.mutable_camera() = listed.camera;
    camera.set_photograph(ValidUtf8(listed.photograph));
    if (const auto file = listed.FindPhotograph())
      camera.set_photograph_file(std::filesystem::absolute(*file).string());
    if (!listed.size) continue;
    camera.set_width(listed.size->width);
    camera.set_height(listed.size->height);
  }
}

}  // namespace

void RunExport(const CommonFlags& common, const ExportFlags& flags,
               std::shared_ptr<Connection> connection) {
  if (common.input.empty() && flags.cameras.empty())
    BadInput("nothing to export; give a scene file, a model or --cameras");
  const bool to_output = flags.file == "-";
  Export exported;
  const WarningSink warn = [&](const std::string& warning) {
    Warn(warning);
    exported.add_warnings(ValidUtf8(warning));
  };
  if (!common.input.empty()) ExportScene(common, std::move(connection), warn, exported);
  if (!flags.cameras.empty()) ExportCameras(flags.cameras, common.scene, warn, exported);
  if (exported.ByteSizeLong() > INT_MAX)
    BadInput("{}: its meshes and images are more than the 2 GiB that one message holds",
             common.input);

  const std::string bytes = exported.SerializeAsString();
  if (to_output) {
    std::fwrite(bytes.data(), 1, bytes.size(), stdout);
    return;
  }
  CheckWritable(flags.file);
  WriteFile(flags.file, bytes);
  fmt::print("wrote {}\n", Printable(flags.file));
}

}  // namespace frustum::client
