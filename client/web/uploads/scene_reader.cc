#include "client/web/uploads/scene_reader.h"

#include "client/cli/commands/export.pb.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/web/uploads/confined_jobs.h"
#include "frustum/v1/asset_service.pb.h"

namespace frustum::client::web {

std::shared_ptr<const LoadedScene> SceneReader::Read(const std::vector<UploadedFile>& files,
                                                     const std::string& input,
                                                     const std::vector<std::string>& flags,
                                                     const std::function<bool()>& is_abandoned) {
  constexpr const char* kExported = "scene.binpb";
  const JobFolder folder(jobs_.scratch(), files);
  Job job = {"export", input, flags};
  job.flags.push_back(fmt::format("--output={}{}", kResultFolder, kExported));
  JobReport report = jobs_.Run(job, folder, is_abandoned);
  Export exported;
  const Descriptor file(open((folder.Results() / kExported).c_str(), O_RDONLY | O_CLOEXEC));
  if (!exported.ParseFromFileDescriptor(file.get()))
    ServiceFailed("the reader of uploads has written no scene");

  const std::shared_ptr<LoadedScene> scene(new LoadedScene, [this](const LoadedScene* gone) {
    Release(*gone);
    delete gone;
  });
  scene->name = std::move(report.input);
  scene->request = std::move(*exported.mutable_request());
  scene->warnings = std::move(report.warnings);
  for (ExportedAsset& asset : *exported.mutable_assets()) {
    const std::string bytes = std::move(*asset.mutable_data());
    Hold(bytes, asset.origin(), *scene);
  }
  return scene;
}

void SceneReader::Pin(const std::string& asset) {
  const std::scoped_lock lock(mutex_);
  ++holders_[asset];
}

void SceneReader::Hold(const std::string& bytes, const std::string& origin, LoadedScene& scene) {
  v1::Asset asset;
  if (!asset.ParseFromString(bytes)) ServiceFailed("the reader of uploads has written a bad asset");
  const std::scoped_lock lock(mutex_);
  const std::string name = asset.has_mesh()    ? client_.AddMesh(std::move(*asset.mutable_mesh()))
                           : asset.has_image() ? client_.AddImage(std::move(*asset.mutable_image()))
                                               : client_.AddEnvironment(asset.environment());
  if (!scene.origins.emplace(name, origin).second) return;
  ++holders_[name];
  scene.asset_bytes += bytes.size();
}

void SceneReader::Release(const LoadedScene& scene) {
  const std::scoped_lock lock(mutex_);
  for (const auto& [name, origin] : scene.origins) {
    if (--holders_[name] > 0) continue;
    holders_.erase(name);
    client_.RemoveAsset(name);
  }
}

}  // namespace frustum::client::web
