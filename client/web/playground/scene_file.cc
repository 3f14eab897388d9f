#include "client/web/playground/scene_file.h"

#include <absl/strings/escaping.h>
#include <fmt/format.h>

#include <algorithm>

#include "client/formats/document/enum_names.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/document/short_forms.h"
#include "client/formats/files/failure.h"
#include "frustum/v1/asset_service.pb.h"

namespace frustum::client::web {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

std::vector<const FieldDescriptor*> FieldsSetIn(const Message& message) {
  std::vector<const FieldDescriptor*> fields;
  message.GetReflection()->ListFields(message, &fields);
  return fields;
}

bool SurroundsOrigin(const v1::Mesh& mesh) {
  std::array<bool, 3> below = {}, above = {};
  for (int i = 0; i < mesh.positions_size(); ++i) {
    below[i % 3] |= mesh.positions(i) <= 0;
    above[i % 3] |= mesh.positions(i) >= 0;
  }
  return std::ranges::count(below, true) + std::ranges::count(above, true) == 6;
}

class ShortFormWriter {
 public:
  // Without a client, assets keep their names.
  ShortFormWriter(Client* client, size_t most_bytes) : client_(client), most_bytes_(most_bytes) {}

  std::string Finish() { return std::move(text_); }

  void WriteFields(const Message& message, const std::vector<const FieldDescriptor*>& fields) {
    const bool has_lines = std::ranges::any_of(fields, IsLong);
    const char* separator = "";
    text_ += '{';
    depth_ += has_lines;
    for (const FieldDescriptor* field : fields) {
      text_ += std::exchange(separator, has_lines ? "," : ", ");
      if (has_lines) NewLine();
      if (client_ != nullptr && field->name().ends_with("_asset")) {
        WriteAsset(message.GetReflection()->GetString(message, field));
      } else {
        Print("\"{}\": ", field->name());
        WriteField(message, *field);
      }
    }
    depth_ -= has_lines;
    if (has_lines) NewLine();
    text_ += '}';
  }

  void WriteMessage(const Message& message) {
    const google::protobuf::Descriptor& type = *message.GetDescriptor();
    if (kMatrixForms.contains(type.full_name())) return WriteField(message, *type.field(0));
    if (!kListForms.contains(type.full_name())) return WriteFields(message, FieldsSetIn(message));
    text_ += '[';
    for (int i = 0; i < type.field_count(); ++i) {
      const FieldDescriptor& field = *type.field(i);
      if (field.has_presence() && !message.GetReflection()->HasField(message, &field)) break;
      if (i > 0) text_ += ", ";
      WriteItem(message, field, 0);
    }
    text_ += ']';
  }

 private:
  // Whether it, and the fields beside it, get a line each.
  static bool IsLong(const FieldDescriptor* field) {
    const std::string& name = field->name();
    return name == "scene" || name == "nodes" || name == "lights" || name == "children" ||
           name == "parts" || name == "model" || name == "mesh" || name == "mesh_asset" ||
           name == "positions";
  }

  template <class... Args>
  void Print(fmt::format_string<Args...> format, Args&&... args) {
    text_ += fmt::format(format, std::forward<Args>(args)...);
    if (text_.size() > most_bytes_) {
      BadInput(
          "with its meshes and images written into it, the scene file would be over {} MiB; copy "
          "the camera and the options into a scene file of your own",
          most_bytes_ >> 20);
    }
  }

  void NewLine() { Print("\n{:{}}", "", 2 * depth_); }

  void WriteAsset(const std::string& name) {
    const std::shared_ptr<const std::string> bytes = client_->FindAsset(name);
    v1::Asset asset;
    if (!bytes || !asset.ParseFromString(*bytes))
      BadInput("the scene names the asset {}, which did not come with it", Quoted(name));
    Print("\"{}\": ", asset.has_mesh() ? "mesh" : "image");
    if (asset.has_mesh()) return WriteMessage(asset.mesh());
    WriteMessage(asset.has_image() ? asset.image() : asset.environment());
  }

  void WriteField(const Message& message, const FieldDescriptor& field) {
    if (!field.is_repeated()) return WriteItem(message, field, 0);
    // A reader takes a far-off mesh's digits at their word, and moves it unless they are floats.
    const auto* mesh = dynamic_cast<const v1::Mesh*>(&message);
    all_digits_ = mesh != nullptr && field.name() == "positions" && !SurroundsOrigin(*mesh);
    const bool has_lines = field.message_type() != nullptr && IsLong(&field);
    text_ += '[';
    depth_ += has_lines;
    for (int i = 0; i < message.GetReflection()->FieldSize(message, &field); ++i) {
      if (i > 0) text_ += has_lines || mesh != nullptr ? "," : ", ";
      if (has_lines) NewLine();
      WriteItem(message, field, i);
    }
    depth_ -= has_lines;
    if (has_lines) NewLine();
    text_ += ']';
  }

  void WriteItem(const Message& m, const FieldDescriptor& field, int i) {
    const google::protobuf::Reflection& r = *m.GetReflection();
    const FieldDescriptor* f = &field;
    const bool list = field.is_repeated();
    switch (field.cpp_type()) {
      case FieldDescriptor::CPPTYPE_MESSAGE:
        return WriteMessage(list ? r.GetRepeatedMessage(m, f, i) : r.GetMessage(m, f));
      case FieldDescriptor::CPPTYPE_DOUBLE:
        return Print("{}", list ? r.GetRepeatedDouble(m, f, i) : r.GetDouble(m, f));
      case FieldDescriptor::CPPTYPE_FLOAT: {
        const float value = list ? r.GetRepeatedFloat(m, f, i) : r.GetFloat(m, f);
        return all_digits_ ? Print("{}", double{value}) : Print("{}", value);
      }
      case FieldDescriptor::CPPTYPE_INT32:
        return Print("{}", list ? r.GetRepeatedInt32(m, f, i) : r.GetInt32(m, f));
      case FieldDescriptor::CPPTYPE_INT64:
        return Print("{}", list ? r.GetRepeatedInt64(m, f, i) : r.GetInt64(m, f));
      case FieldDescriptor::CPPTYPE_UINT32:
        return Print("{}", list ? r.GetRepeatedUInt32(m, f, i) : r.GetUInt32(m, f));
      case FieldDescriptor::CPPTYPE_UINT64:
        return Print("{}", list ? r.GetRepeatedUInt64(m, f, i) : r.GetUInt64(m, f));
      case FieldDescriptor::CPPTYPE_BOOL:
        return Print("{}", list ? r.GetRepeatedBool(m, f, i) : r.GetBool(m, f));
      case FieldDescriptor::CPPTYPE_ENUM:
        return Print("\"{}\"", ShortName(*(list ? r.GetRepeatedEnum(m, f, i) : r.GetEnum(m, f))));
      case FieldDescriptor::CPPTYPE_STRING: {
        const std::string value = list ? r.GetRepeatedString(m, f, i) : r.GetString(m, f);
        if (field.type() != FieldDescriptor::TYPE_BYTES) return Print("{}", JsonString(value));
        return Print("\"{}\"", absl::Base64Escape(value));
      }
    }
  }

  Client* client_;
  size_t most_bytes_;
  std::string text_;
  int depth_ = 0;
  bool all_digits_ = false;
};

}  // namespace

std::string ShortJson(const Message& message) {
  ShortFormWriter writer(nullptr, SIZE_MAX);
  writer.WriteMessage(message);
  return writer.Finish();
}

std::string SceneFileOf(const v1::RenderRequest& request, Client& client, size_t most_bytes) {
  std::vector<const FieldDescriptor*> fields = FieldsSetIn(request);
  std::stable_partition(fields.begin(), fields.end(),
                        [](const auto* field) { return field->name() != "scene"; });
  ShortFormWriter writer(&client, most_bytes);
  writer.WriteFields(request, fields);
  return writer.Finish() + '\n';
}

}  // namespace frustum::client::web
