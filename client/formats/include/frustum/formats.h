// Reads what the command line reads: scene files, models and lists of cameras.
//
//   frustum::Client client("127.0.0.1:50051");
//   frustum::SceneFile scene;
//   if (const frustum::Status status = scene.Load("model.glb", client); !status.ok()) ...
//   frustum::v1::RenderResponse response;
//   const frustum::Status status = scene.Locate(client.Render(scene.request(), response));
//
// Nothing here throws or prints. A file that cannot be used gives INVALID_ARGUMENT, with a message
// that starts with its path. A helper program that cannot be started gives FAILED_PRECONDITION.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frustum/client.h"
#include "frustum/v1/model_info.pb.h"

namespace frustum {

struct LoadOptions {
  // Which axis of a bare model is up: 'x', 'y' or 'z'. Default: as its file says, else y.
  std::optional<char> up;
  // Whether a bare model gets what `frustum render` gives it: anti-aliasing, sRGB, a backdrop, and
  // normals and a material where it has none. That may add vertices. It is framed and lit anyway.
  bool for_picture = true;
  // The program frustum-import, which reads all models but OBJ, OFF, PLY and STL. Default: the one
  // beside the running program, else the one in PATH.
  std::filesystem::path importer;
};

// A scene file (.json, .yaml) or a bare model, as a request.
class SceneFile {
 public:
  SceneFile();
  SceneFile(SceneFile&& other) noexcept;
  SceneFile& operator=(SceneFile&& other) noexcept;
  ~SceneFile();

  // The meshes and images become assets of the client, and stay so until Client::RemoveAsset. A
  // model's textures are uploaded now if a server answers, and left out with a warning if it cannot
  // decode them. After a failure the scene is empty.
  Status Load(const std::filesystem::path& path, Client& client, const LoadOptions& options = {});

  // Ready for Client::Render, and free to change.
  v1::RenderRequest& request();
  const v1::RenderRequest& request() const;

  // What is in the files and will not be drawn as they say, in sentences.
  const std::vector<std::string>& warnings() const;

  // Puts the file and the line in front of a server's complaint about the request. Any other status
  // is returned as it is.
  Status Locate(Status status) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// What `frustum info` prints about a model. It needs no server.
Status InspectModel(const std::filesystem::path& path, v1::ModelInfo& info,
                    const LoadOptions& options = {});

struct CameraList {
  struct Entry {
    std::string photograph;  // As the file names it.
    v1::Camera camera;
    uint32_t width = 0, height = 0;         // In pixels, or 0 if the file does not say.
    std::filesystem::path photograph_file;  // Empty if it is not found.
  };

  std::vector<Entry> cameras;
  std::vector<std::string> warnings;
};

// Takes NeRF's transforms.json or a COLMAP model: the folder of either, or any of its files.
Status LoadCameras(const std::filesystem::path& path, CameraList& list);

}  // namespace frustum
