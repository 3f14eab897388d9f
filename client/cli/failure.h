#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace frustum::cli {

inline constexpr int kExitMismatch = 1;
inline constexpr int kExitBadInput = 2;
inline constexpr int kExitServerFailed = 3;

// Ends a command. Only main catches it, to print the message and exit with the status.
class Failure : public std::runtime_error {
 public:
  Failure(int status, const std::string& message)
      : std::runtime_error(message), exit_status(status) {}

  int exit_status;
};

template <typename... Args>
[[noreturn]] void BadInput(fmt::format_string<Args...> message, Args&&... args) {
  throw Failure(kExitBadInput, fmt::format(message, std::forward<Args>(args)...));
}

// With control characters spelt out, so that text from a file cannot steer the terminal.
std::string Printable(std::string_view text);

// In quotes, and cut short if it is long.
std::string Quoted(std::string_view text);

// Prints a line on standard error.
void Warn(std::string_view message);

}  // namespace frustum::cli
