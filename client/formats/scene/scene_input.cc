#include "client/formats/scene/scene_input.h"

#include <fmt/format.h>

#include "client/formats/document/message_reader.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/references.h"
#include "client/formats/files/utf8.h"
#include "client/formats/model/model_file.h"
#include "client/formats/scene/far_meshes.h"
#include "client/formats/scene/served.h"
#include "client/formats/scene/studio.h"

namespace frustum::client {

SceneInput::SceneInput(const std::filesystem::path& path, Client& client, WarningSink warn,
                       const SceneOptions& options)
    : path_(path), assets_(client, std::move(warn), options.model.importer) {
  IsDocument(path) ? ReadSceneFile() : ReadBareModel(options);
}

void SceneInput::ReadBareModel(const SceneOptions& options) {
  ImportedModel model = ReadModel(path_, options.model);
  if (model.parts().empty())
    BadInput("{}: there is nothing to draw in it: no faces, lines or points{}{}", path_.string(),
             model.warnings().empty() ? "" : "; ", fmt::join(model.warnings(), "; "));
  FrameAndLight(request_);
  if (options.for_picture) Present(model, request_);
  cameras_.assign(model.cameras().begin(), model.cameras().end());
  v1::Node& node = *request_.mutable_scene()->add_nodes();
  *node.mutable_model() = assets_.Adopt(model, path_);
  node.set_name(ValidUtf8(path_.stem().string()));
}

void SceneInput::ReadSceneFile() {
  using google::protobuf::Message;
  const auto find = [folder = path_.parent_path()](const std::string& file) {
    return FindReferenced(folder, file).value_or(folder / file);
  };
  const auto load_model = [&](const Message& given, Message& node) {
    const auto& reference = dynamic_cast<const ModelReference&>(given);
    if (reference.path().empty()) BadInput("it needs a path");
    *dynamic_cast<v1::Node&>(node).mutable_model() =
        assets_.LoadModel(find(reference.path()), reference);
  };
  const std::vector<ExtraKey> files = {
      {v1::Node::descriptor()->FindOneofByName("geometry"), "file",
       [&](const std::string& file, Message& node) {
         ModelReference reference;
         reference.set_path(file);
         load_model(reference, node);
       },
       &ModelReference::default_instance(), load_model},
      {v1::Environment::descriptor()->FindOneofByName("source"), "file",
       [&](const std::string& file, Message& environment) {
         dynamic_cast<v1::Environment&>(environment)
             .set_environment_asset(assets_.LoadEnvironment(find(file)));
       }},
      {v1::Texture::descriptor()->FindOneofByName("source"), "file",
       [&](const std::string& file, Message& texture) {
         dynamic_cast<v1::Texture&>(texture).set_image_asset(assets_.LoadImage(find(file)));
       }},
      {v1::Photograph::descriptor()->FindOneofByName("source"), "file",
       [&](const std::string& file, Message& photograph) {
         dynamic_cast<v1::Photograph&>(photograph).set_image_asset(assets_.LoadImage(find(file)));
       }},
  };
  document_ = ReadDocument(path_);
  ReadMessage(*document_, path_, files, request_);
  if (request_.has_scene())
    KeepFarMeshesPrecise(*EntryOf(*document_, "scene"), *request_.mutable_scene());
}

std::vector<std::filesystem::path> SceneInput::FilesRead() const {
  std::vector<std::filesystem::path> files(assets_.files_read().begin(),
                                           assets_.files_read().end());
  files.push_back(path_);
  return files;
}

void SceneInput::Check(const Status& status) const {
  if (BlamesTheRequest(status)) BadInput("{}: {}", PlaceOf(status), status.message);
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

}  // namespace frustum::client
