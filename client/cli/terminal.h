// What the command line tells its caller beside a command's results.
#pragma once

#include <string>

#include "client/formats/files/failure.h"

namespace frustum::client {

inline constexpr int kExitMismatch = 1;
inline constexpr int kExitBadInput = 2;
inline constexpr int kExitServerFailed = 3;

// The command line's WarningSink.
inline void Warn(const std::string& message) {
  fmt::print(stderr, "warning: {}\n", Printable(message));
}

}  // namespace frustum::client
