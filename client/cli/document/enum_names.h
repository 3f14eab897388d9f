// Enum values as people write them: "z_buffer" for VISIBILITY_Z_BUFFER.
#pragma once

#include <google/protobuf/descriptor.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frustum::cli {

// Of all values but the unspecified one.
std::vector<std::string> ShortNames(const google::protobuf::EnumDescriptor& type);

// Takes the short or the full name, in any case and with or without its underscores, or the number.
std::optional<int> FindEnumValue(const google::protobuf::EnumDescriptor& type,
                                 std::string_view text);

}  // namespace frustum::cli
