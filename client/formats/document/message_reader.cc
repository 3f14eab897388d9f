#include "client/formats/document/message_reader.h"

#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <map>
#include <memory>
#include <optional>

#include "client/formats/document/enum_names.h"
#include "client/formats/document/opencv_forms.h"
#include "client/formats/document/short_forms.h"
#include "client/formats/document/spelling.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/utf8.h"

namespace frustum::client {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using Kind = Value::Kind;

// Protobuf refuses to parse messages nested 100 deep, and would not say where.
constexpr int kMaxMessageDepth = 90;

std::optional<double> ParseNumber(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc() && end == text.data() + text.size()) return number;
  // YAML's spellings.
  const std::string word = absl::AsciiStrToLower(std::string(text));
  if (word == ".nan") return std::numeric_limits<double>::quiet_NaN();
  if (word == ".inf" || word == "-.inf") return std::numeric_limits<double>::infinity();
  return std::nullopt;
}

std::string Describe(const Value& value) {
  if (value.kind == Kind::kScalar) return Quoted(value.text);
  if (value.kind == Kind::kNull) return "empty";
  return value.kind == Kind::kList ? "a list" : "a map";
}

class Reader {
 public:
  Reader(const std::string& file_name, const std::vector<ExtraKey>& extra_keys)
      : file_name_(file_name), extra_keys_(extra_keys) {}

  void ReadInto(const Value& value, const std::string& path, Message& message) {
    if (++depth_ > kMaxMessageDepth) Fail(value, path, "is nested too deep");
    const Descriptor& type = *message.GetDescriptor();
    const auto list_form = kListForms.find(type.full_name());
    if (value.kind == Kind::kMap && type.full_name() == kIntrinsicsType) {
      ReadEntries(WithPlainIntrinsics(value, file_name_, path), path, message);
    } else if (value.kind == Kind::kMap) {
      ReadEntries(value, path, message);
    } else if (kMatrixForms.contains(type.full_name())) {
      ReadRows(value, path, kMatrixForms.at(type.full_name()), *type.field(0), message);
    } else if (list_form != kListForms.end()) {
      ReadListForm(value, path, list_form->second, message);
    } else {
      Fail(value, path,
           fmt::format("must be a map with fields such as {}, but is {}", type.field(0)->name(),
                       Describe(value)));
    }
    --depth_;
  }

 private:
  [[noreturn]] void Fail(const Value& value, const std::string& path,
                         const std::string& reason) const {
    BadInput("{}:{}: {} {}", file_name_, value.line, path.empty() ? "the file" : path, reason);
  }

  void ReadEntries(const Value& map, const std::string& path, Message& message) {
    const Descriptor& type = *message.GetDescriptor();
    // The key that has set each field or oneof.
    std::map<const void*, const Value*> set_by;
    for (const Value& entry : map.items) {
      if (path.empty() && entry.key == kSchemaKey) continue;
      const std::string name = SnakeCase(entry.key);
      const FieldDescriptor* field = type.FindFieldByName(name);
      const auto extra = std::ranges::find_if(extra_keys_, [&](const ExtraKey& key) {
        return key.oneof->containing_type() == &type && key.name == name;
      });
      const std::string prefix = path.empty() ? "" : path + ".";
      if (field == nullptr && extra == extra_keys_.end()) {
        Fail(entry, prefix + entry.key.substr(0, 100),
             "is not a known field; " + Suggest(entry.key, KeysOf(type)));
      }
      if (entry.kind == Kind::kNull) continue;

      const void* slot = field == nullptr ? extra->oneof : field->containing_oneof();
      const auto [earlier, is_first] = set_by.emplace(slot != nullptr ? slot : field, &entry);
      if (!is_first) RefuseSecond(*earlier->second, entry, prefix + name);
      if (field != nullptr) {
        ReadField(entry, prefix + name, *field, message);
      } else {
        ReadExtra(entry, prefix + name, *extra, message);
      }
    }
  }

  [[noreturn]] void RefuseSecond(const Value& first, const Value& second,
                                 const std::string& path) const {
    if (SnakeCase(first.key) == SnakeCase(second.key))
      Fail(second, path, fmt::format("is given twice, first on line {}", first.line));
    Fail(second, path,
         fmt::format("cannot be given together with {} (line {}); give one of them here", first.key,
                     first.line));
  }

  std::vector<std::string> KeysOf(const Descriptor& type) const {
    std::vector<std::string> keys;
    keys.reserve(type.field_count());
    for (int i = 0; i < type.field_count(); ++i) keys.push_back(type.field(i)->name());
    for (const ExtraKey& key : extra_keys_) {
      if (key.oneof->containing_type() == &type) keys.push_back(key.name);
    }
    return keys;
  }

  void ReadExtra(const Value& value, const std::string& path, const ExtraKey& key,
                 Message& message) {
    std::unique_ptr<Message> given;
    if (value.kind == Kind::kMap && key.long_form != nullptr) {
      given.reset(key.long_form->New());
      ReadInto(value, path, *given);
    }
    const std::string text = given ? "" : Text(value, path);
    try {
      given ? key.read_long_form(*given, message) : key.read(text, message);
    } catch (const Failure& failure) {
      Fail(value, path + ":", failure.what());
    }
  }

  void ReadListForm(const Value& list, const std::string& path, size_t least, Message& message) {
    const Descriptor& type = *message.GetDescriptor();
    const auto most = static_cast<size_t>(type.field_count());
    if (list.kind != Kind::kList || list.items.size() < least || list.items.size() > most) {
      Fail(list, path,
           fmt::format("must be a list of {} numbers, but {}",
                       least == most ? std::to_string(most) : fmt::format("{} or {}", least, most),
                       list.kind == Kind::kList ? fmt::format("has {}", list.items.size())
                                                : "is " + Describe(list)));
    }
    for (size_t i = 0; i < list.items.size(); ++i) {
      ReadItem(list.items[i], fmt::format("{}[{}]", path, i), *type.field(static_cast<int>(i)),
               message);
    }
  }

  // A matrix, as one list or as a list of rows.
  void ReadRows(const Value& list, const std::string& path, size_t side,
                const FieldDescriptor& values, Message& message) {
    if (list.items.empty() || list.items[0].kind != Kind::kList)
      return ReadList(list, path, values, message);
    for (size_t i = 0; i < list.items.size(); ++i) {
      const std::string row = fmt::format("{}[{}]", path, i);
      if (list.items[i].items.size() != side)
        Fail(list.items[i], row, fmt::format("must be a row of {} numbers", side));
      ReadList(list.items[i], row, values, message);
    }
  }

  void ReadField(const Value& value, const std::string& path, const FieldDescriptor& field,
                 Message& message) {
    if (field.full_name() == kUniformField && value.kind == Kind::kScalar) {
      return ReadItem({Kind::kList, value.line, {}, {}, {value, value, value}}, path, field,
                      message);
    }
    if (kMatrixForms.contains(field.full_name()))
      return ReadRows(value, path, kMatrixForms.at(field.full_name()), field, message);
    if (field.is_map()) return ReadMap(value, path, field, message);
    if (!field.is_repeated()) return ReadItem(value, path, field, message);
    ReadList(value, path, field, message);
  }

  void ReadMap(const Value& map, const std::string& path, const FieldDescriptor& field,
               Message& message) {
    if (map.kind != Kind::kMap) Fail(map, path, "must be a map, but is " + Describe(map));
    std::map<std::string, const Value*> seen;
    for (const Value& entry : map.items) {
      const std::string place = path + "." + entry.key;
      if (const auto [first, is_new] = seen.emplace(entry.key, &entry); !is_new)
        RefuseSecond(*first->second, entry, place);
      Message& pair = *message.GetReflection()->AddMessage(&message, &field);
      ReadItem({Kind::kScalar, entry.line, {}, entry.key}, place, *field.message_type()->map_key(),
               pair);
      ReadItem(entry, place, *field.message_type()->map_value(), pair);
    }
  }

  void ReadList(const Value& value, const std::string& path, const FieldDescriptor& field,
                Message& message) {
    if (value.kind != Kind::kList) Fail(value, path, "must be a list, but is " + Describe(value));
    for (size_t i = 0; i < value.items.size(); ++i)
      ReadItem(value.items[i], fmt::format("{}[{}]", path, i), field, message);
  }

  // Sets a singular field, or adds to a repeated one.
  void ReadItem(const Value& value, const std::string& path, const FieldDescriptor& field,
                Message& message) {
    using google::protobuf::Reflection;
    const Reflection& reflection = *message.GetReflection();
    const auto put = [&](auto set, auto add, auto item) {
      (reflection.*(field.is_repeated() ? add : set))(&message, &field, std::move(item));
    };
    switch (field.cpp_type()) {
      case FieldDescriptor::CPPTYPE_MESSAGE:
        return ReadInto(value, path,
                        field.is_repeated() ? *reflection.AddMessage(&message, &field)
                                            : *reflection.MutableMessage(&message, &field));
      case FieldDescriptor::CPPTYPE_DOUBLE:
        return put(&Reflection::SetDouble, &Reflection::AddDouble, Number(value, path));
      case FieldDescriptor::CPPTYPE_FLOAT:
        return put(&Reflection::SetFloat, &Reflection::AddFloat, Float(value, path));
      case FieldDescriptor::CPPTYPE_INT32:
        return put(&Reflection::SetInt32, &Reflection::AddInt32, Integer<int32_t>(value, path));
      case FieldDescriptor::CPPTYPE_UINT32:
        return put(&Reflection::SetUInt32, &Reflection::AddUInt32, Integer<uint32_t>(value, path));
      case FieldDescriptor::CPPTYPE_UINT64:
        return put(&Reflection::SetUInt64, &Reflection::AddUInt64,
                   uint64_t{Integer<uint32_t>(value, path)});
      case FieldDescriptor::CPPTYPE_BOOL:
        return put(&Reflection::SetBool, &Reflection::AddBool, Truth(value, path));
      case FieldDescriptor::CPPTYPE_ENUM:
        return put(&Reflection::SetEnumValue, &Reflection::AddEnumValue,
                   Enum(value, path, *field.enum_type()));
      case FieldDescriptor::CPPTYPE_STRING:
        return put(
            &Reflection::SetString, &Reflection::AddString,
            field.type() == FieldDescriptor::TYPE_BYTES ? Bytes(value, path) : Text(value, path));
      default:
        Fail(value, path, "cannot be set from a file");
    }
  }

  const std::string& Text(const Value& value, const std::string& path) const {
    if (value.kind != Kind::kScalar) Fail(value, path, "must be text, but is " + Describe(value));
    if (!IsUtf8(value.text)) Fail(value, path, "is not UTF-8; save the file as UTF-8");
    return value.text;
  }

  std::string Bytes(const Value& value, const std::string& path) const {
    std::string bytes;
    const std::string& text = Text(value, path);
    if (!absl::Base64Unescape(text, &bytes) && !absl::WebSafeBase64Unescape(text, &bytes))
      Fail(value, path, "must be base64");
    return bytes;
  }

  double Number(const Value& value, const std::string& path) const {
    const std::optional<double> number = ParseNumber(value.text);
    if (!number) Fail(value, path, "must be a number, but is " + Describe(value));
    return *number;
  }

  bool Truth(const Value& value, const std::string& path) const {
    const std::string word = absl::AsciiStrToLower(value.text);
    if (word == "true" || word == "yes" || word == "on") return true;
    if (word == "false" || word == "no" || word == "off") return false;
    Fail(value, path, "must be true or false, but is " + Describe(value));
  }

  float Float(const Value& value, const std::string& path) const {
    const double number = Number(value, path);
    if (std::isfinite(number) && std::abs(number) > std::numeric_limits<float>::max()) {
      Fail(value, path, fmt::format("({}) is too large for a 32-bit float", number));
    }
    return static_cast<float>(number);
  }

  template <typename T>
  T Integer(const Value& value, const std::string& path) const {
    const double number = Number(value, path);
    if (number != std::floor(number))
      Fail(value, path, fmt::format("({}) must be a whole number", number));
    if (number < 0 && std::is_unsigned_v<T>)
      Fail(value, path, fmt::format("({}) must not be negative", number));
    if (number < std::numeric_limits<T>::min() || number > std::numeric_limits<T>::max()) {
      Fail(value, path, fmt::format("({}) is far too large", number));
    }
    return static_cast<T>(number);
  }

  int Enum(const Value& value, const std::string& path,
           const google::protobuf::EnumDescriptor& type) const {
    const std::optional<int> number = FindEnumValue(type, Text(value, path));
    if (!number)
      Fail(value, path,
           fmt::format("({}) is not known; {}", Quoted(value.text),
                       Suggest(value.text, ShortNames(type))));
    return *number;
  }

  const std::string& file_name_;
  const std::vector<ExtraKey>& extra_keys_;
  int depth_ = 0;
};

}  // namespace

void ReadMessage(const Value& root, const std::string& file_name,
                 const std::vector<ExtraKey>& extra_keys, Message& message) {
  Reader(file_name, extra_keys).ReadInto(root, "", message);
}

}  // namespace frustum::client
