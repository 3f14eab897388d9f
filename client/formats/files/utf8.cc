#include "client/formats/files/utf8.h"

#include <rapidjson/encodings.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/stringbuffer.h>

#include <clocale>
#include <cwctype>

namespace frustum::client {

std::string ValidUtf8(std::string_view text) {
  std::string valid;
  while (!text.empty()) {
    rapidjson::MemoryStream stream(text.data(), text.size());
    unsigned character = 0;
    // XML has no place for U+FFFE and U+FFFF.
    const bool whole = rapidjson::UTF8<>::Decode(stream, &character) && character / 2 != 0xFFFE / 2;
    valid += whole ? text.substr(0, stream.Tell()) : kReplacementCharacter;
    text.remove_prefix(whole ? stream.Tell() : 1);
  }
  return valid;
}

std::string LowerCase(std::string_view text) {
  static const locale_t kUnicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const std::string valid = ValidUtf8(text);
  rapidjson::MemoryStream in(valid.data(), valid.size());
  rapidjson::StringBuffer out;
  for (unsigned character = 0;
       in.Tell() < valid.size() && rapidjson::UTF8<>::Decode(in, &character);)
    rapidjson::UTF8<>::Encode(
        out, kUnicode != nullptr ? towlower_l(character, kUnicode) : std::towlower(character));
  return {out.GetString(), out.GetSize()};
}

}  // namespace frustum::client
