#include "credentials/token_file.h"

#include <algorithm>
#include <stdexcept>

#include "system/text_encoding.h"

namespace frustum {
namespace {

constexpr std::string_view kUtf8ByteOrderMark = "\xEF\xBB\xBF";

// Takes the first line off the text.
std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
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
  const std::string text = NormalizeText(std::string(bytes), name);
  std::string_view rest = text;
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
