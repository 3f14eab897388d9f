#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "client/formats/files/failure.h"

namespace frustum::client {

// Reads text line by line and word by word. A word that starts with # begins a comment, and a
// backslash at the end of a line continues it. Errors name the file and the line.
class TextScanner {
 public:
  // Takes text as DecodeText gives it, which must outlive this.
  TextScanner(std::string_view text, std::string name) : rest_(text), name_(std::move(name)) {}

  // Moves to the next line that has a word. Returns false at the end of the text.
  bool NextLine();
  // Moves to the next line, even if it is empty.
  bool NextLineAsItIs();

  bool AtEndOfLine();
  // Empty at the end of the line.
  std::string_view Word();
  // Without the spaces around it. A # is part of it.
  std::string_view RestOfLine();
  // All after this line.
  std::string_view RestOfText() const { return rest_; }

  // `what` is such as "a coordinate". Number refuses NaN and the infinities.
  double AnyNumber(const char* what);
  double Number(const char* what);
  int64_t Integer(const char* what);

  template <typename... Args>
  [[noreturn]] void Fail(fmt::format_string<Args...> reason, Args&&... args) const {
    BadInput("{}:{}: {}", name_, line_number_, fmt::format(reason, std::forward<Args>(args)...));
  }

  [[noreturn]] void Expected(const char* what, std::string_view found) const;

 private:
  std::string_view rest_, line_, whole_line_;
  std::string name_;
  int line_number_ = 0;
};

std::optional<double> ParseReal(std::string_view word);

}  // namespace frustum::client
