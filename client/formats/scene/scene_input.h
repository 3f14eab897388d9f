#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "client/formats/document/document.h"
#include "client/formats/model/model_file.h"
#include "client/formats/scene/asset_loader.h"

namespace frustum::client {

struct SceneOptions {
  // Its `up` is for a bare model only, since a scene file places its models itself.
  ModelOptions model;
  bool for_picture = false;  // Whether a bare model is dressed up; see Present in studio.h.
};

// A scene file or a bare model as a request, and the way back from the server's complaint about a
// field to the line or the flag that it came from.
class SceneInput {
 public:
  // The files that it names become assets of the client. Throws a Failure.
  SceneInput(const std::filesystem::path& path, Client& client, WarningSink warn,
             const SceneOptions& options = {});

  v1::RenderRequest& request() { return request_; }
  AssetLoader& assets() { return assets_; }

  const std::filesystem::path& path() const { return path_; }
  // Those of a bare model. A scene file has only the camera of its request.
  const std::vector<ImportedCamera>& cameras() const { return cameras_; }

  // Notes that a flag, not the file, has set this field and all that is in it.
  void SetByFlag(const std::string& field, const std::string& flag) { flags_[field] = flag; }

  // Another kind of request for the same scene.
  template <class Request>
  Request SceneAs() const {
    Request other;
    if (request_.scene_asset().empty() || request_.has_scene())
      *other.mutable_scene() = request_.scene();
    if constexpr (requires { other.update(); }) {
      other.set_scene_asset(request_.scene_asset());
      if (request_.has_update()) *other.mutable_update() = request_.update();
    } else if (request_.has_update() || !request_.scene_asset().empty()) {
      BadInput("{}: a scene that is graded cannot have an update or a scene_asset", path_.string());
    }
    return other;
  }

  // With the same camera and options too.
  template <class Request>
  Request As() const {
    auto other = SceneAs<Request>();
    *other.mutable_camera() = request_.camera();
    *other.mutable_options() = request_.options();
    return other;
  }

  // The file itself, and the models and textures that it names.
  std::vector<std::filesystem::path> FilesRead() const;

  // Throws the Failure that explains a status, unless it is OK.
  void Check(const Status& status) const;

  // The file and line, or the flag, that a server's refusal is about.
  std::string PlaceOf(const Status& status) const;

 private:
  void ReadSceneFile();
  void ReadBareModel(const SceneOptions& options);

  std::filesystem::path path_;
  AssetLoader assets_;
  std::optional<Value> document_;
  std::map<std::string, std::string> flags_;
  v1::RenderRequest request_;
  std::vector<ImportedCamera> cameras_;
};

}  // namespace frustum::client
