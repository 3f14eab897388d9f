#pragma once

#include <string>
#include <string_view>

namespace frustum::client {

inline constexpr std::string_view kReplacementCharacter = "\uFFFD";

// With kReplacementCharacter for each byte that is not part of a character.
std::string ValidUtf8(std::string_view text);

// By Unicode's simple mapping, whatever the process's locale. The result is valid UTF-8.
std::string LowerCase(std::string_view text);

inline bool IsUtf8(std::string_view text) { return ValidUtf8(text) == text; }

}  // namespace frustum::client
