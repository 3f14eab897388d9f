#include "client/cli/scene/scene_input.h"

#include <array>

#include "client/cli/document/message_reader.h"
#include "client/cli/failure.h"
#include "client/cli/utf8.h"

namespace frustum::cli {
namespace {

using google::protobuf::Message;

void SetGrey(double level, v1::Color& color) {
  color.set_r(level);
  color.set_g(level);
  color.set_b(level);
}

}  // namespace

SceneInput::SceneInput(const std::filesystem::path& path, Client& client)
    : path_(path), assets_(client) {
  if (IsDocument(path)) {
    ReadSceneFile();
    return;
  }
  v1::Node& node = *request_.mutable_scene()->add_nodes();
  *node.mutable_model() = assets_.LoadModel(path);
  // A file's name is bytes, but a node's must be UTF-8.
  if (IsUtf8(path.stem().string())) node.set_name(path.stem());
  LightBareModel();
}

void SceneInput::ReadSceneFile() {
  const std::filesystem::path folder = path_.parent_path();
  const std::vector<ExtraKey> files = {
      {v1::Node::descriptor()->FindOneofByName("geometry"), "file",
       [&](const std::string& file, Message& node) {
         *dynamic_cast<v1::Node&>(node).mutable_model() = assets_.LoadModel(folder / file);
       }},
      {v1::Texture::descriptor()->FindOneofByName("source"), "file",
       [&](const std::string& file, Message& texture) {
         dynamic_cast<v1::Texture&>(texture).set_image_asset(assets_.LoadImage(folder / file));
       }},
  };
  document_ = ReadDocument(path_);
  ReadMessage(*document_, path_, files, request_);
}

// A key light over the viewer's left shoulder, a fill from the right, and one from behind for the
// far side of a turntable. Together they do not wash out a white surface.
void SceneInput::LightBareModel() {
  struct Lamp {
    double x, y, z, level;
  };
  constexpr std::array<Lamp, 3> kLamps = {
      {{1, -1.4, -1.6, 0.72}, {-1.5, 0.2, -0.6, 0.22}, {-0.5, -0.7, 1.2, 0.45}}};
  v1::Scene& scene = *request_.mutable_scene();
  SetGrey(0.14, *scene.mutable_ambient());
  for (const Lamp& lamp : kLamps) {
    v1::Light& light = *scene.add_lights();
    SetGrey(lamp.level, *light.mutable_color());
    light.mutable_direction()->set_x(lamp.x);
    light.mutable_direction()->set_y(lamp.y);
    light.mutable_direction()->set_z(lamp.z);
  }
}

std::vector<std::filesystem::path> SceneInput::FilesRead() const {
  std::vector<std::filesystem::path> files(assets_.files_read().begin(),
                                           assets_.files_read().end());
  files.push_back(path_);
  return files;
}

void CheckServed(const Status& status) {
  if (status.ok()) return;
  throw Failure(kExitServerFailed,
                (status.code == grpc::UNAVAILABLE ? "lost the server: " : "the server failed: ") +
                    status.message);
}

void SceneInput::Check(const Status& status) const {
  if (status.code == grpc::INVALID_ARGUMENT || status.code == grpc::NOT_FOUND)
    BadInput("{}: {}", PlaceOf(status), status.message);
  CheckServed(status);
}

std::string SceneInput::PlaceOf(const Status& status) const {
  if (std::string origin = assets_.OriginOf(status.asset); !origin.empty()) return origin;
  // From the field itself out to what holds it.
  for (std::string field = status.field; !field.empty();) {
    if (const auto flag = flags_.find(field); flag != flags_.end()) return flag->second;
    const size_t last_step = field.find_last_of(".[");
    field.resize(last_step == std::string::npos ? 0 : last_step);
  }
  if (!document_ || status.field.empty()) return path_;
  return fmt::format("{}:{}", path_.string(), LineOf(*document_, status.field));
}

}  // namespace frustum::cli
