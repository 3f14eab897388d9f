// frustum-schema: writes the JSON Schema of a file that is one of the contract's messages.
#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>
#include <google/protobuf/descriptor.pb.h>

#include <set>

#include "client/formats/document/enum_names.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/document/opencv_forms.h"
#include "client/formats/document/short_forms.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"

namespace frustum::client {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::EnumDescriptor;
using google::protobuf::FieldDescriptor;

template <class Described>
std::string DescriptionOf(const Described& described) {
  google::protobuf::SourceLocation location;
  described.GetSourceLocation(&location);
  absl::RemoveExtraAsciiWhitespace(&location.leading_comments);
  return "\"description\": " +
         JsonString(absl::StrReplaceAll(location.leading_comments, {{"\n", " "}}));
}

std::string ListOf(const std::string& items, size_t least, size_t most) {
  return fmt::format(R"({{"type": "array", "items": {}, "minItems": {}, "maxItems": {}}})", items,
                     least, most);
}

const std::string kNumber = R"({"type": "number"})";

// As OpenCV and ROS save one.
const std::string kSavedMatrix = R"({"type": "object", "required": ["data"]})";

std::string MatrixForms(size_t side) {
  return ListOf(kNumber, side * side, side * side) + ", " +
         ListOf(ListOf(kNumber, side, side), side, side);
}

// In any case, and with or without its underscores.
std::string LoosePattern(const std::string& name) {
  std::string pattern;
  for (const char c : name)
    pattern +=
        c == '_' ? "[-_]?" : fmt::format("[{}{}]", absl::ascii_tolower(c), absl::ascii_toupper(c));
  return pattern;
}

std::string EnumSchema(const EnumDescriptor& type) {
  std::vector<std::string> names;
  std::vector<std::string> patterns;
  for (const std::string& name : ShortNames(type)) {
    names.push_back(JsonString(name));
    patterns.push_back(LoosePattern(name));
  }
  const std::string& zero = type.value(0)->name();
  return fmt::format(
      R"({{"anyOf": [{{"enum": [{}]}}, {{"type": "string", "pattern": "^({})?({})$"}}]}})",
      fmt::join(names, ", "), zero.substr(0, zero.rfind('_') + 1), fmt::join(patterns, "|"));
}

class SchemaWriter {
 public:
  std::string Write(const Descriptor& root) {
    root_ = &root;
    const std::string top = Reference(root);
    std::vector<std::string> lines;
    for (const auto& [name, schema] : definitions_)
      lines.push_back(fmt::format("  \"{}\": {}", name, schema));
    return fmt::format(
        "{{\"$schema\": \"http://json-schema.org/draft-07/schema#\",\n\"allOf\": "
        "[{}],\n\"definitions\": {{\n{}\n}}}}\n",
        top, fmt::join(lines, ",\n"));
  }

 private:
  template <class Type>
  std::string Reference(const Type& type) {
    if (definitions_.try_emplace(type.name()).second) {
      if constexpr (std::is_same_v<Type, Descriptor>) {
        definitions_[type.name()] = MessageSchema(type);
      } else {
        definitions_[type.name()] = EnumSchema(type);
      }
    }
    return fmt::format(R"({{"$ref": "#/definitions/{}"}})", type.name());
  }

  std::string ItemSchema(const FieldDescriptor& field) {
    switch (field.cpp_type()) {
      case FieldDescriptor::CPPTYPE_MESSAGE:
        return Reference(*field.message_type());
      case FieldDescriptor::CPPTYPE_ENUM:
        return Reference(*field.enum_type());
      case FieldDescriptor::CPPTYPE_STRING:
        return R"({"type": "string"})";
      case FieldDescriptor::CPPTYPE_BOOL:
        return R"({"type": "boolean"})";
      case FieldDescriptor::CPPTYPE_INT32:
        return R"({"type": "integer"})";
      case FieldDescriptor::CPPTYPE_UINT32:
        return R"({"type": "integer", "minimum": 0})";
      default:
        return kNumber;
    }
  }

  // Those that the field may have, with commas between them.
  std::string FormsOf(const FieldDescriptor& field) {
    if (kMatrixForms.contains(field.full_name()))
      return MatrixForms(kMatrixForms.at(field.full_name()));
    if (field.containing_type()->full_name() == kIntrinsicsType && field.name() == "distortion")
      return fmt::format(R"({{"type": "array", "items": {{"anyOf": [{}, {}]}}}}, {})", kNumber,
                         ListOf(kNumber, 1, 14), kSavedMatrix);
    if (field.is_map())
      return fmt::format(R"({{"type": "object", "additionalProperties": {}}})",
                         ItemSchema(*field.message_type()->map_value()));
    if (field.is_repeated())
      return fmt::format(R"({{"type": "array", "items": {}}})", ItemSchema(field));
    return ItemSchema(field) + (field.full_name() == kUniformField ? ", " + kNumber : "");
  }

  std::string MessageSchema(const Descriptor& type) {
    std::vector<std::string> properties;
    for (int i = 0; i < type.field_count(); ++i) {
      const FieldDescriptor& field = *type.field(i);
      for (const std::string& name : std::set{field.name(), field.json_name()})
        properties.push_back(fmt::format(R"("{}": {{{}, "anyOf": [{}]}})", name,
                                         DescriptionOf(field), FormsOf(field)));
    }
    if (type.name() == "Texture" || type.name() == "Environment" || type.name() == "Photograph")
      properties.emplace_back(
          R"("file": {"description": "A path, relative to this file.", "type": "string"})");
    if (type.full_name() == kIntrinsicsType) {
      for (const char* key : kCameraMatrixKeys)
        properties.push_back(fmt::format(
            R"("{}": {{"description": "[[fx, skew, cx], [0, fy, cy], [0, 0, 1]], in place of )"
            R"(those fields.", "anyOf": [{}, {}]}})",
            key, MatrixForms(3), kSavedMatrix));
    }
    if (type.name() == "Node")
      properties.push_back(fmt::format(
          R"("file": {{"description": "A model's path, relative to this file, or that with how )"
          R"(to read it.", "anyOf": [{{"type": "string"}}, {}]}})",
          Reference(*type.file()->pool()->FindMessageTypeByName("frustum.client.ModelReference"))));
    if (&type == root_)
      properties.push_back(fmt::format(R"("{}": {{"type": "string"}})", kSchemaKey));
    std::string object = fmt::format(
        "{{\"type\": \"object\", \"additionalProperties\": false, \"properties\": {{\n    {}}}}}",
        fmt::join(properties, ",\n    "));
    const std::string& name = type.full_name();
    if (kListForms.contains(name))
      return fmt::format(R"({{"anyOf": [{}, {}]}})",
                         ListOf(kNumber, kListForms.at(name), type.field_count()), object);
    if (kMatrixForms.contains(name))
      return fmt::format(R"({{"anyOf": [{}, {}]}})", MatrixForms(kMatrixForms.at(name)), object);
    return object;
  }

  const Descriptor* root_ = nullptr;
  std::map<std::string, std::string> definitions_;
};

// Comments are in the descriptors that protoc writes, and not in those that are compiled in.
void WriteSchema(const char* descriptor_set, const char* message, const char* schema_file) {
  google::protobuf::FileDescriptorSet files;
  google::protobuf::DescriptorPool pool;
  files.ParseFromString(ReadFile(descriptor_set));
  for (const google::protobuf::FileDescriptorProto& file : files.file()) pool.BuildFile(file);
  const Descriptor* type = pool.FindMessageTypeByName(message);
  if (type == nullptr) BadInput("{} has no {}", descriptor_set, message);
  WriteFile(schema_file, SchemaWriter().Write(*type));
}

}  // namespace
}  // namespace frustum::client

int main(int argc, char** argv) {
  try {
    if (argc != 4)
      frustum::client::BadInput("usage: frustum-schema DESCRIPTOR_SET MESSAGE SCHEMA_FILE");
    frustum::client::WriteSchema(argv[1], argv[2], argv[3]);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
