// Text and pictures inside markup.
#pragma once

#include <string>
#include <string_view>

namespace frustum::client {

// Safe as an element's text and inside an attribute's quotes, in HTML and in XML. Control
// characters, and bytes that are not UTF-8, become U+FFFD.
std::string Escaped(std::string_view text);

// A value for an image's src.
std::string PngUri(std::string_view png);

}  // namespace frustum::client
