// Enum values as people write them: "z_buffer" for VISIBILITY_Z_BUFFER.
#pragma once

#include <google/protobuf/descriptor.h>

#include <google/protobuf/generated_enum_reflection.h>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frustum::client {

std::string ShortName(const google::protobuf::EnumValueDescriptor& value);

template <class Enum>
std::string ShortNameOf(Enum value) {
  const auto* known = google::protobuf::GetEnumDescriptor<Enum>()->FindValueByNumber(value);
  return known != nullptr ? ShortName(*known) : std::to_string(value);
}

// Of all values but the unspecified one.
std::vector<std::string> ShortNames(const google::protobuf::EnumDescriptor& type);

// Takes the short or the full name, in any case and with or without its underscores, or the number.
std::optional<int> FindEnumValue(const google::protobuf::EnumDescriptor& type,
                                 std::string_view text);

// The same for a flag's value. Throws a Failure that lists the choices.
int EnumOfFlag(const google::protobuf::EnumDescriptor& type, std::string_view flag,
               std::string_view text);

template <class Enum>
Enum EnumOfFlag(std::string_view flag, std::string_view text) {
  return static_cast<Enum>(EnumOfFlag(*google::protobuf::GetEnumDescriptor<Enum>(), flag, text));
}

}  // namespace frustum::client
