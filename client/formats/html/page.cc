#include "client/formats/html/page.h"

#include <forward_list>
#include <kainjow/mustache.hpp>
#include <stdexcept>

#include "client/formats/html/html.h"

namespace frustum::client {
namespace {

namespace mustache = kainjow::mustache;

constexpr std::string_view kFrame =
#include "client/formats/html/page.html.inc"
    ;
constexpr std::string_view kCommonStyle =
#include "client/formats/html/page.css.inc"
    ;

mustache::data ToMustache(const PageData& data) {
  mustache::data object;
  for (const auto& [name, value] : data) {
    if (const auto* truth = std::get_if<bool>(&value.content())) {
      object.set(name, *truth);
    } else if (const auto* text = std::get_if<std::string>(&value.content())) {
      object.set(name, text->empty() ? mustache::data(false) : mustache::data(*text));
    } else {
      mustache::data list(mustache::data::type::list);
      for (const PageData& item : std::get<std::vector<PageData>>(value.content()))
        list.push_back(ToMustache(item));
      object.set(name, list);
    }
  }
  return object;
}

// Mustache itself would leave a misspelt name out of the page in silence.
class StrictContext final : public mustache::basic_context<std::string> {
 public:
  explicit StrictContext(const mustache::data& root) : scopes_({&root}) {}

  void push(const mustache::data* data) override { scopes_.push_front(data); }
  void pop() override { scopes_.pop_front(); }

  const mustache::data* get(const std::string& name) const override {
    for (const mustache::data* scope : scopes_) {
      if (const mustache::data* found = scope->get(name)) return found;
    }
    throw std::logic_error("a page's template has no value for " + name);
  }
  const mustache::data* get_partial(const std::string& name) const override {
    return get("partial " + name);
  }

 private:
  std::forward_list<const mustache::data*> scopes_;  // The innermost first.
};

}  // namespace

PageValue::PageValue(const PageData& nested) : content_(std::vector<PageData>(1, nested)) {}

std::string FillPage(const PageTemplate& page, const std::string& title, const PageData& data) {
  mustache::data root = ToMustache(data);
  root.set("page_title", title);
  root.set("page_style", fmt::format("{}{}", kCommonStyle, page.style));
  root.set("page_script",
           page.script.empty() ? mustache::data(false) : mustache::data(std::string(page.script)));
  root.set("partial body", std::string(page.body));
  for (const auto& [name, text] : page.partials) root.set("partial " + name, std::string(text));

  mustache::mustache frame{std::string(kFrame)};
  frame.set_custom_escape(Escaped);
  StrictContext context(root);
  std::string html = frame.render(context);
  if (!frame.is_valid())
    throw std::logic_error("a page's template is malformed: " + frame.error_message());
  return html;
}

}  // namespace frustum::client
