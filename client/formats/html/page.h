// Web pages, made from Mustache templates. They need no other file and reach for no network.
#pragma once

#include <fmt/format.h>

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace frustum::client {

class PageValue;

// What a template's tags stand for, by their names.
using PageData = std::vector<std::pair<std::string, PageValue>>;

// Text or a number for {{name}}, which is escaped. For a {{#name}} section, which is left out if
// the value is empty or false: that, a truth value, nested data, or a list to repeat the section
// for.
class PageValue {
 public:
  using Content = std::variant<bool, std::string, std::vector<PageData>>;

  // NOLINTBEGIN(google-explicit-constructor): so that data can be written as nested lists.
  PageValue(bool truth) : content_(truth) {}
  PageValue(std::string text) : content_(std::move(text)) {}
  PageValue(const char* text) : content_(std::string(text)) {}
  template <class Number>
  requires std::is_arithmetic_v<Number> PageValue(Number number)
      : content_(fmt::to_string(number)) {}
  PageValue(std::vector<PageData> list) : content_(std::move(list)) {}
  PageValue(const PageData& nested);
  // NOLINTEND(google-explicit-constructor)

  const Content& content() const { return content_; }

 private:
  Content content_;
};

// The trusted parts of a page.
struct PageTemplate {
  std::string_view body;  // In Mustache.
  std::string_view style, script;
  // Templates for {{>name}}.
  std::map<std::string, std::string_view> partials;
};

// Throws std::logic_error if a template is malformed, or names something that is not in the data.
std::string FillPage(const PageTemplate& page, const std::string& title, const PageData& data);

}  // namespace frustum::client
