#include "client/formats/files/utf8.h"

#include <rapidjson/encodings.h>
#include <rapidjson/memorystream.h>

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

}  // namespace frustum::client
