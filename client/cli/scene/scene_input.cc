#include "client/cli/scene/scene_input.h"

#include "client/cli/document/message_reader.h"
#include "client/cli/document/spelling.h"
#include "client/cli/failure.h"
#include "client/cli/model/model_file.h"
#include "client/cli/references.h"
#include "client/cli/scene/studio.h"
#include "client/cli/utf8.h"

namespace frustum::cli {

SceneInput::SceneInput(const std::filesystem::path& path, Client& client, const ModelUse& use)
    : path_(path), assets_(client) {
  IsDocument(path) ? ReadSceneFile() : ReadBareModel(use);
}

void SceneInput::ReadBareModel(const ModelUse& use) {
  ImportedModel model = ReadModel(path_, use.up);
  if (model.parts().empty())
    BadInput("{}: there is nothing to draw in it: no faces, lines or points", path_.string());
  FrameAndLight(request_);
  if (use.for_picture) Present(model, request_);
  cameras_.assign(model.cameras().begin(), model.cameras().end());
  v1::Node& node = *request_.mutable_scene()->add_nodes();
  *node.mutable_model() = assets_.Adopt(model, path_);
  node.set_name(ValidUtf8(path_.stem().string()));
}

const v1::NamedCamera& SceneInput::CameraCalled(const std::string& name) const {
  if (cameras_.empty())
    BadInput("--camera {}: {} {}", Quoted(name), path_.string(),
             document_ ? "is a scene file, which has one camera" : "has no cameras");
  std::vector<std::string> names;
  for (const ImportedCamera& camera : cameras_) {
    if (camera.named().name() == name || camera.other_name() == name) return camera.named();
    names.push_back(camera.named().name().empty() ? std::to_string(names.size())
                                                  : camera.named().name());
  }
  for (size_t i = 0; i < cameras_.size(); ++i) {
    if (std::to_string(i) == name) return cameras_[i].named();
  }
  BadInput("--camera {}: {} has no such camera; {}", Quoted(name), path_.string(),
           Suggest(name, names));
}

void SceneInput::ReadSceneFile() {
  using google::protobuf::Message;
  const auto find = [folder = path_.parent_path()](const std::string& file) {
    return FindReferenced(folder, file).value_or(folder / file);
  };
  const std::vector<ExtraKey> files = {
      {v1::Node::descriptor()->FindOneofByName("geometry"), "file",
       [&](const std::string& file, Message& node) {
         *dynamic_cast<v1::Node&>(node).mutable_model() = assets_.LoadModel(find(file));
       }},
      {v1::Texture::descriptor()->FindOneofByName("source"), "file",
       [&](const std::string& file, Message& texture) {
         dynamic_cast<v1::Texture&>(texture).set_image_asset(assets_.LoadImage(find(file)));
       }},
  };
  document_ = ReadDocument(path_);
  ReadMessage(*document_, path_, files, request_);
}

std::vector<std::filesystem::path> SceneInput::FilesRead() const {
  std::vector<std::filesystem::path> files(assets_.files_read().begin(),
                                           assets_.files_read().end());
  files.push_back(path_);
  return files;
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
