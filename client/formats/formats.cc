#include "frustum/formats.h"

#include "client/formats/cameras/camera_list.h"
#include "client/formats/model/summary.h"
#include "client/formats/scene/scene_input.h"
#include "client/formats/scene/served.h"

namespace frustum {
namespace {

// The one place where the readers' exceptions become statuses.
template <class Read>
Status StatusOfReading(const Read& read) {
  try {
    read();
    return {};
  } catch (const client::Failure& failure) {
    return {failure.IsBadInput() ? grpc::INVALID_ARGUMENT : grpc::FAILED_PRECONDITION,
            failure.what()};
  } catch (const std::bad_alloc&) {
    return {grpc::RESOURCE_EXHAUSTED, "there is not enough memory to read the file"};
  } catch (const std::exception& error) {
    return {grpc::FAILED_PRECONDITION, error.what()};
  }
}

client::ModelOptions ModelOptionsOf(const std::filesystem::path& path, const LoadOptions& options) {
  if (options.up && std::string_view("xyz").find(*options.up) == std::string_view::npos)
    client::BadInput("{}: LoadOptions::up must be 'x', 'y' or 'z'", path.string());
  if (options.up && client::IsDocument(path))
    client::BadInput(
        "{}: LoadOptions::up is for a model; in a scene file, write file: {{path: ..., up: z}}",
        path.string());
  return {options.up, options.importer};
}

}  // namespace

struct SceneFile::State {
  v1::RenderRequest request;
  std::vector<std::string> warnings;
  std::optional<client::SceneInput> input;  // Kept for the places of the request's fields.
};

SceneFile::SceneFile() : state_(std::make_unique<State>()) {}
SceneFile::SceneFile(SceneFile&& other) noexcept = default;
SceneFile& SceneFile::operator=(SceneFile&& other) noexcept = default;
SceneFile::~SceneFile() = default;

Status SceneFile::Load(const std::filesystem::path& path, Client& client,
                       const LoadOptions& options) {
  state_ = std::make_unique<State>();
  Status status = StatusOfReading([&] {
    client::SceneInput& input = state_->input.emplace(
        path, client,
        [state = state_.get()](const std::string& warning) { state->warnings.push_back(warning); },
        client::SceneOptions{ModelOptionsOf(path, options), options.for_picture});
    input.assets().DropBadTextures(*input.request().mutable_scene());
    state_->request = std::move(input.request());
  });
  if (!status.ok()) state_ = std::make_unique<State>();
  return status;
}

v1::RenderRequest& SceneFile::request() { return state_->request; }
const v1::RenderRequest& SceneFile::request() const { return state_->request; }
const std::vector<std::string>& SceneFile::warnings() const { return state_->warnings; }

Status SceneFile::Locate(Status status) const {
  if (state_->input && client::BlamesTheRequest(status))
    status.message = state_->input->PlaceOf(status) + ": " + status.message;
  return status;
}

Status InspectModel(const std::filesystem::path& path, v1::ModelInfo& info,
                    const LoadOptions& options) {
  return StatusOfReading([&] {
    if (client::IsDocument(path))
      client::BadInput("{}: this is a scene file, and not a model", path.string());
    info = client::Summarize(client::ReadModel(path, ModelOptionsOf(path, options)), path);
  });
}

Status LoadCameras(const std::filesystem::path& path, CameraList& list) {
  list = {};
  return StatusOfReading([&] {
    const auto warn = [&](const std::string& warning) { list.warnings.push_back(warning); };
    for (const client::ListedCamera& listed : client::ReadCameraList(path, warn)) {
      const client::ImageSize size = listed.size.value_or(client::ImageSize{});
      list.cameras.push_back({listed.photograph, listed.camera, size.width, size.height,
                              listed.FindPhotograph().value_or("")});
    }
  });
}

}  // namespace frustum
