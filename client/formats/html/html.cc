#include "client/formats/html/html.h"

#include <absl/strings/escaping.h>
#include <fmt/core.h>

#include "client/formats/files/utf8.h"

namespace frustum::client {

std::string Escaped(std::string_view text) {
  std::string escaped;
  for (const char c : ValidUtf8(text)) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else if (static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t' && c != '\r') {
      escaped += kReplacementCharacter;
    } else {
      escaped += c;
    }
  }
  return escaped;
}

std::string PngUri(std::string_view png) {
  return "data:image/png;base64," + absl::Base64Escape({png.data(), png.size()});
}

}  // namespace frustum::client
