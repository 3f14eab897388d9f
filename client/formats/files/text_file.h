#pragma once

#include <string>

namespace frustum::client {

// A text file's bytes as UTF-8 with "\n" ending its lines, and without a byte-order mark. It takes
// UTF-8, and UTF-16 or UTF-32 in either byte order. Other bytes pass through as they are. Throws a
// Failure that starts with `name` for UTF-16 or UTF-32 that is damaged.
std::string DecodeText(std::string bytes, const std::string& name);

}  // namespace frustum::client
