#include "client/cli/output/html.h"

#include <absl/strings/escaping.h>
#include <fmt/core.h>

#include "client/cli/utf8.h"

namespace frustum::cli {
namespace {

constexpr std::string_view kCommonStyle =
#include "client/cli/output/page.css.inc"
    ;

}  // namespace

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

std::string HtmlPage(std::string_view title, std::string_view style, std::string_view body,
                     std::string_view script) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}</title>
<style>
{}{}</style>
</head>
<body>
<main>
{}</main>
{}</body>
</html>
)",
                     Escaped(title), kCommonStyle, style, body,
                     script.empty() ? "" : fmt::format("<script>\n{}</script>\n", script));
}

}  // namespace frustum::cli
