#include "credentials/token_file.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>

namespace frustum {
namespace {

constexpr uint32_t kByteOrderMark = 0xFEFF;
constexpr std::string_view kUtf8ByteOrderMark = "\xEF\xBB\xBF";
// Stands for a character that can be in a comment, but not in a token.
constexpr char kNotAscii = '\x80';

struct WideEncoding {
  // Requires `unit_bytes` bytes.
  uint32_t FirstUnitOf(std::string_view bytes) const {
    uint32_t unit = 0;
    for (size_t i = 0; i < unit_bytes; ++i)
      unit = unit << 8 | static_cast<uint8_t>(bytes[big_endian ? i : unit_bytes - 1 - i]);
    return unit;
  }

  // A file of tokens starts with a byte-order mark or with ASCII.
  bool Fits(std::string_view bytes) const {
    if (bytes.size() < unit_bytes) return false;
    const uint32_t first = FirstUnitOf(bytes);
    return first == kByteOrderMark || (first > 0 && first < 0x80);
  }

  size_t unit_bytes;
  bool big_endian;
};

// The text with one byte for each ASCII character.
std::string Narrowed(std::string_view bytes) {
  // UTF-32 comes first, since its little-endian form starts as that of UTF-16 does.
  constexpr std::array<WideEncoding, 4> kEncodings = {
      {{4, false}, {4, true}, {2, false}, {2, true}}};
  for (const WideEncoding& encoding : kEncodings) {
    if (!encoding.Fits(bytes)) continue;
    std::string text;
    for (; bytes.size() >= encoding.unit_bytes; bytes.remove_prefix(encoding.unit_bytes)) {
      const uint32_t unit = encoding.FirstUnitOf(bytes);
      if (unit != kByteOrderMark) text += unit < 0x80 ? static_cast<char>(unit) : kNotAscii;
    }
    if (!bytes.empty()) text += kNotAscii;
    return text;
  }
  return std::string(bytes);
}

// Takes the first line off the text, with its LF, CRLF or CR.
std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  if (text.starts_with('\r')) text.remove_prefix(1);
  if (text.starts_with('\n')) text.remove_prefix(1);
  return line;
}

}  // namespace

bool IsToken(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c > ' ' && c <= '~'; });
}

std::string_view WithoutBlanks(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

std::vector<std::string> ParseTokenFile(std::string_view bytes, const std::string& name) {
  const std::string text = Narrowed(bytes);
  std::string_view rest = text;
  // The end-of-file mark that Windows' "copy" appends.
  if (rest.ends_with('\x1A')) rest.remove_suffix(1);
  std::vector<std::string> tokens;
  for (int number = 1; !rest.empty(); ++number) {
    std::string_view line = TakeLine(rest);
    // Files that were joined have a mark at the start of each.
    while (line.starts_with(kUtf8ByteOrderMark)) line.remove_prefix(kUtf8ByteOrderMark.size());
    line = WithoutBlanks(line);
    if (line.empty() || line.starts_with('#')) continue;
    if (!IsToken(line)) {
      throw std::invalid_argument(
          name + ":" + std::to_string(number) +
          (line.find_first_of(" \t") != std::string_view::npos
               ? ": this line has a space; give each token a line of its own, and start the line "
                 "of a comment with #"
               : ": this line has a character that is not printable ASCII, which no token can"));
    }
    tokens.emplace_back(line);
  }
  return tokens;
}

}  // namespace frustum
