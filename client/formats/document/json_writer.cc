#include "client/formats/document/json_writer.h"

#include <absl/strings/escaping.h>
#include <fmt/format.h>
#include <rapidjson/filewritestream.h>
#include <rapidjson/writer.h>

#include <array>
#include <cmath>
#include <stdexcept>

#include "client/formats/document/enum_names.h"
#include "client/formats/files/utf8.h"

namespace frustum::client {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

template <class Stream>
class JsonPrinter {
 public:
  explicit JsonPrinter(Stream& stream) : writer_(stream) {}

  void PrintMessage(const Message& message) {
    const google::protobuf::Descriptor& type = *message.GetDescriptor();
    if (type.full_name() == "frustum.v1.Matrix4") return PrintField(message, *type.field(0));
    writer_.StartObject();
    for (int i = 0; i < type.field_count(); ++i) {
      const FieldDescriptor& field = *type.field(i);
      if (field.has_presence() && !message.GetReflection()->HasField(message, &field)) continue;
      writer_.Key(field.name().c_str());
      PrintField(message, field);
    }
    writer_.EndObject();
  }

  void PrintFrames(const std::vector<v1::Frame>& frames) {
    writer_.StartObject();
    writer_.Key("frames");
    writer_.StartArray();
    for (const v1::Frame& frame : frames) PrintMessage(frame);
    writer_.EndArray();
    writer_.EndObject();
  }

 private:
  void PrintField(const Message& message, const FieldDescriptor& field) {
    if (!field.is_repeated()) return PrintItem(message, field, 0);
    writer_.StartArray();
    const int size = message.GetReflection()->FieldSize(message, &field);
    for (int i = 0; i < size; ++i) PrintItem(message, field, i);
    writer_.EndArray();
  }

  void PrintItem(const Message& message, const FieldDescriptor& field, int i) {
    const google::protobuf::Reflection& r = *message.GetReflection();
    const bool list = field.is_repeated();
    switch (field.cpp_type()) {
      case FieldDescriptor::CPPTYPE_MESSAGE:
        return PrintMessage(list ? r.GetRepeatedMessage(message, &field, i)
                                 : r.GetMessage(message, &field));
      case FieldDescriptor::CPPTYPE_DOUBLE:
        return PrintNumber(list ? r.GetRepeatedDouble(message, &field, i)
                                : r.GetDouble(message, &field));
      case FieldDescriptor::CPPTYPE_FLOAT:
        return PrintNumber(list ? r.GetRepeatedFloat(message, &field, i)
                                : r.GetFloat(message, &field));
      case FieldDescriptor::CPPTYPE_UINT32:
        writer_.Uint(list ? r.GetRepeatedUInt32(message, &field, i) : r.GetUInt32(message, &field));
        return;
      case FieldDescriptor::CPPTYPE_UINT64:
        writer_.Uint64(list ? r.GetRepeatedUInt64(message, &field, i)
                            : r.GetUInt64(message, &field));
        return;
      case FieldDescriptor::CPPTYPE_BOOL:
        writer_.Bool(list ? r.GetRepeatedBool(message, &field, i) : r.GetBool(message, &field));
        return;
      case FieldDescriptor::CPPTYPE_ENUM:
        return PrintText(ShortName(
            *(list ? r.GetRepeatedEnum(message, &field, i) : r.GetEnum(message, &field))));
      case FieldDescriptor::CPPTYPE_STRING: {
        const std::string text =
            list ? r.GetRepeatedString(message, &field, i) : r.GetString(message, &field);
        return PrintText(field.type() == FieldDescriptor::TYPE_BYTES ? absl::Base64Escape(text)
                                                                     : text);
      }
      default:
        throw std::logic_error("no JSON form for " + field.full_name());
    }
  }

  void PrintText(const std::string& text) {
    writer_.String(text.data(), static_cast<rapidjson::SizeType>(text.size()));
  }

  // The shortest digits that read back as the same double.
  void PrintNumber(double value) {
    fmt::memory_buffer text;
    if (std::isfinite(value)) {
      fmt::format_to(std::back_inserter(text), "{}", value + 0.0);
      writer_.RawValue(text.data(), text.size(), rapidjson::kNumberType);
    } else {
      writer_.Null();
    }
  }

  rapidjson::Writer<Stream> writer_;
};

template <class Print>
void PrintLine(FILE* file, const Print& print) {
  std::array<char, 1 << 16> buffer;
  rapidjson::FileWriteStream stream(file, buffer.data(), buffer.size());
  print(JsonPrinter(stream));
  stream.Put('\n');
  stream.Flush();
}

}  // namespace

void PrintJson(const Message& message, FILE* file) {
  PrintLine(file, [&](auto&& printer) { printer.PrintMessage(message); });
}

void PrintFramesJson(const std::vector<v1::Frame>& frames, FILE* file) {
  PrintLine(file, [&](auto&& printer) { printer.PrintFrames(frames); });
}

std::string ToJson(const Message& message) {
  rapidjson::StringBuffer text;
  JsonPrinter(text).PrintMessage(message);
  return {text.GetString(), text.GetSize()};
}

std::string ObjectsJson(const v1::Frame& frame) {
  std::vector<std::string> objects;
  for (const v1::ObjectView& object : frame.objects()) objects.push_back("\n  " + ToJson(object));
  return fmt::format("{{\"objects\": [{}\n]}}\n", fmt::join(objects, ","));
}

std::string JsonString(std::string_view text) {
  const std::string valid = ValidUtf8(text);
  rapidjson::StringBuffer quoted;
  rapidjson::Writer(quoted).String(valid.data(), static_cast<rapidjson::SizeType>(valid.size()));
  return {quoted.GetString(), quoted.GetSize()};
}

}  // namespace frustum::client
