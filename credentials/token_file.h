// Files of bearer tokens, which the server and the command line read alike.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frustum {

// Whether gRPC can send the text as one token: it is printable ASCII without a space, and not
// empty.
bool IsToken(std::string_view text);

// Without the spaces, tabs and line ends around it.
std::string_view WithoutBlanks(std::string_view text);

// The tokens in a file's bytes, in order, and possibly none. A line is blank, a comment that starts
// with "#", or one token. The file may be UTF-8, UTF-16 or UTF-32, with any system's line ends.
//
// Throws std::invalid_argument, "NAME:LINE: CAUSE", for any other line, and as NormalizeText
// does for a damaged encoding. The message never quotes the file, which holds secrets.
std::vector<std::string> ParseTokenFile(std::string_view bytes, const std::string& name);

}  // namespace frustum
