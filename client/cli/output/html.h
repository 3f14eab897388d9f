// What every page shares. Pages need no other file and reach for no network.
#pragma once

#include <string>
#include <string_view>

namespace frustum::cli {

// Safe as an element's text and inside an attribute's quotes, in HTML and in XML. Control
// characters, and bytes that are not UTF-8, become U+FFFD.
std::string Escaped(std::string_view text);

// A value for an image's src.
std::string PngUri(std::string_view png);

// `title` is text. The others are trusted markup and code.
std::string HtmlPage(std::string_view title, std::string_view style, std::string_view body,
                     std::string_view script = {});

}  // namespace frustum::cli
