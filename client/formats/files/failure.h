#pragma once

#include <fmt/core.h>

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace frustum::client {

// Why something could not be done, in a message for the user.
class Failure : public std::runtime_error {
 public:
  enum class Cause {
    kInput,    // A file or a setting, which the user can mend.
    kService,  // A server or a helper program.
  };

  Failure(Cause failure_cause, const std::string& message)
      : std::runtime_error(message), cause(failure_cause) {}

  bool IsBadInput() const { return cause == Cause::kInput; }

  Cause cause;
};

// Takes a sentence on something that was left out or changed, while the work goes on.
using WarningSink = std::function<void(const std::string&)>;

template <typename... Args>
[[noreturn]] void BadInput(fmt::format_string<Args...> message, Args&&... args) {
  throw Failure(Failure::Cause::kInput, fmt::format(message, std::forward<Args>(args)...));
}

template <typename... Args>
[[noreturn]] void ServiceFailed(fmt::format_string<Args...> message, Args&&... args) {
  throw Failure(Failure::Cause::kService, fmt::format(message, std::forward<Args>(args)...));
}

// With control characters spelt out, so that text from a file cannot steer the terminal.
std::string Printable(std::string_view text);

// In quotes, and cut short if it is long.
std::string Quoted(std::string_view text);

}  // namespace frustum::client
