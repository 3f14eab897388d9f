#pragma once

#include <string>

namespace frustum {

// A text file's bytes as UTF-8 with "\n" ending its lines, and without a byte-order mark. It takes
// UTF-8, and UTF-16 or UTF-32 in either byte order. Other bytes pass through as they are.
//
// Throws std::invalid_argument, "NAME: CAUSE", for UTF-16 or UTF-32 that is damaged. The message
// quotes nothing of the text.
std::string NormalizeText(std::string bytes, const std::string& name);

}  // namespace frustum
