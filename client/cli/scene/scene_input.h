#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "client/cli/connection/connection.h"
#include "client/cli/document/document.h"
#include "client/cli/scene/asset_loader.h"

namespace frustum::cli {

// What becomes of a bare model.
struct ModelUse {
  std::optional<char> up;    // As for ReadModel.
  bool for_picture = false;  // See Present.
};

// A scene file or a bare model as a request, and the way back from the server's complaint about a
// field to the line or the flag that it came from.
class SceneInput {
 public:
  // The files that it names become assets of the client. Throws a Failure.
  SceneInput(const std::filesystem::path& path, Client& client, const ModelUse& use = {});

  v1::RenderRequest& request() { return request_; }
  AssetLoader& assets() { return assets_; }

  // A bare model's camera, by its name or its number. Throws a Failure.
  const v1::NamedCamera& CameraCalled(const std::string& name) const;

  // Notes that a flag, not the file, has set this field and all that is in it.
  void SetByFlag(const std::string& field, const std::string& flag) { flags_[field] = flag; }

  // Another kind of request for the same scene, camera and options.
  template <class Request>
  Request As() const {
    Request other;
    *other.mutable_scene() = request_.scene();
    *other.mutable_camera() = request_.camera();
    *other.mutable_options() = request_.options();
    return other;
  }

  // The file itself, and the models and textures that it names.
  std::vector<std::filesystem::path> FilesRead() const;

  // Throws the Failure that explains a status, unless it is OK.
  void Check(const Status& status) const;

 private:
  void ReadSceneFile();
  void ReadBareModel(const ModelUse& use);
  std::string PlaceOf(const Status& status) const;

  std::filesystem::path path_;
  AssetLoader assets_;
  std::optional<Value> document_;
  std::map<std::string, std::string> flags_;
  v1::RenderRequest request_;
  std::vector<ImportedCamera> cameras_;
};

}  // namespace frustum::cli
