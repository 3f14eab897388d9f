#include "client/formats/files/failure.h"

#include <cstdio>

namespace frustum::client {

std::string Printable(std::string_view text) {
  std::string printable;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    printable += byte < 0x20 || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return printable;
}

std::string Quoted(std::string_view text) {
  size_t length = 60;
  if (text.size() <= length) return fmt::format("\"{}\"", Printable(text));
  // Not in the middle of a UTF-8 sequence.
  while (length > 0 && (text[length] & 0xC0) == 0x80) --length;
  return fmt::format("\"{}...\"", Printable(text.substr(0, length)));
}

}  // namespace frustum::client
