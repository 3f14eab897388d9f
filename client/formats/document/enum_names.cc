#include "client/formats/document/enum_names.h"

#include <absl/strings/ascii.h>
#include "client/formats/document/spelling.h"
#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

std::string Folded(std::string_view name) {
  std::string folded = absl::AsciiStrToLower(std::string(name));
  std::erase_if(folded, [](char c) { return c == '_' || c == '-'; });
  return folded;
}

}  // namespace

std::string ShortName(const google::protobuf::EnumValueDescriptor& value) {
  const size_t prefix =
      value.type()->value(0)->name().size() - std::string_view("UNSPECIFIED").size();
  return absl::AsciiStrToLower(value.name().substr(prefix));
}

std::vector<std::string> ShortNames(const google::protobuf::EnumDescriptor& type) {
  std::vector<std::string> names;
  for (int i = 1; i < type.value_count(); ++i) names.push_back(ShortName(*type.value(i)));
  return names;
}

std::optional<int> FindEnumValue(const google::protobuf::EnumDescriptor& type,
                                 std::string_view text) {
  const std::string folded = Folded(text);
  for (int i = 0; i < type.value_count(); ++i) {
    const auto& value = *type.value(i);
    if (folded == Folded(ShortName(value)) || folded == Folded(value.name()) ||
        text == std::to_string(value.number())) {
      return value.number();
    }
  }
  return std::nullopt;
}

int EnumOfFlag(const google::protobuf::EnumDescriptor& type, std::string_view flag,
               std::string_view text) {
  const std::optional<int> number = FindEnumValue(type, text);
  if (number.value_or(0) == 0)
    BadInput("{} {} is not known; {}", flag, Quoted(text), Suggest(text, ShortNames(type)));
  return *number;
}

}  // namespace frustum::client
