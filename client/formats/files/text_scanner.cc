#include "client/formats/files/text_scanner.h"

#include <charconv>
#include <cmath>

namespace frustum::client {
namespace {

bool IsBlank(char c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == '\0'; }

}  // namespace

std::optional<double> ParseReal(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return number;
}

bool TextScanner::NextLineAsItIs() {
  if (rest_.empty()) return false;
  const size_t end = std::min(rest_.find('\n'), rest_.size());
  line_ = whole_line_ = rest_.substr(0, end);
  rest_.remove_prefix(std::min(end + 1, rest_.size()));
  ++line_number_;
  return true;
}

bool TextScanner::NextLine() {
  while (NextLineAsItIs()) {
    if (!AtEndOfLine()) return true;
  }
  return false;
}

bool TextScanner::AtEndOfLine() {
  while (true) {
    while (!line_.empty() && IsBlank(line_.front())) line_.remove_prefix(1);
    if (!line_.starts_with('\\') || line_.find_first_not_of(" \t", 1) != std::string_view::npos)
      break;
    if (!NextLineAsItIs()) line_ = {};
  }
  return line_.empty() || line_.front() == '#';
}

std::string_view TextScanner::Word() {
  if (AtEndOfLine()) return {};
  size_t length = 0;
  while (length < line_.size() && !IsBlank(line_[length])) ++length;
  if (length == line_.size() && line_.back() == '\\') --length;
  const std::string_view word = line_.substr(0, length);
  line_.remove_prefix(length);
  return word;
}

std::string_view TextScanner::RestOfLine() {
  AtEndOfLine();
  while (!line_.empty() && IsBlank(line_.back())) line_.remove_suffix(1);
  return std::exchange(line_, {});
}

void TextScanner::Expected(const char* what, std::string_view found) const {
  // An editor shows neither of these, so the word that was found would look right.
  if (whole_line_.find('\0') != std::string_view::npos)
    Fail("expected {}, but the line has a NUL byte in it; the file is damaged", what);
  if (found.find("\xC2\xA0") != std::string_view::npos)
    Fail("expected {}, but found a no-break space in {}; write plain spaces", what, Quoted(found));
  if (found.empty()) Fail("expected {}, but the {} ends", what, rest_.empty() ? "file" : "line");
  const bool has_comma = found.find(',') != std::string_view::npos;
  Fail("expected {}, but found {}{}", what, Quoted(found),
       has_comma ? "; write numbers with a decimal point, and spaces between them" : "");
}

double TextScanner::AnyNumber(const char* what) {
  const std::string_view word = Word();
  const std::optional<double> number = ParseReal(word);
  if (!number) Expected(what, word);
  return *number;
}

double TextScanner::Number(const char* what) {
  const double number = AnyNumber(what);
  if (!(std::abs(number) <= 1e38)) Fail("{} is {}; it must be finite and below 1e38", what, number);
  return number;
}

int64_t TextScanner::Integer(const char* what) {
  const double number = AnyNumber(what);
  if (number != std::floor(number) || std::abs(number) > 0x1p53)
    Fail("{} is {}; it must be a whole number of a usual size", what, number);
  return static_cast<int64_t>(number);
}

}  // namespace frustum::client
