#pragma once

#include <string_view>

namespace frustum::client::web {

// Writes a line to standard error, with the time, and with control characters spelt out. It drops
// the line rather than wait for a reader that has stopped reading.
void Log(std::string_view line);

}  // namespace frustum::client::web
