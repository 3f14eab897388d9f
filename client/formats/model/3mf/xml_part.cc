#include "client/formats/model/3mf/xml_part.h"

#include <algorithm>
#include <cmath>

#include "client/formats/files/text_scanner.h"

namespace frustum::client::three_mf {
namespace {

// Takes the first word off the text. It is empty if there is none.
std::string_view TakeWord(std::string_view& text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  const std::string_view word = text.substr(0, text.find(' '));
  text.remove_prefix(word.size());
  return word;
}

}  // namespace

std::string_view LocalName(std::string_view name) { return name.substr(name.find(':') + 1); }

pugi::xml_node Child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return LocalName(child.name()) == name; });
}

std::vector<pugi::xml_node> Children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> children;
  for (const pugi::xml_node child : parent) {
    if (LocalName(child.name()) == name) children.push_back(child);
  }
  return children;
}

std::string_view Text(pugi::xml_node element, std::string_view attribute) {
  return element
      .find_attribute([&](pugi::xml_attribute a) { return LocalName(a.name()) == attribute; })
      .value();
}

XmlPart::XmlPart(Package& package, std::string_view name)
    : package_(package), name_(name.substr(name.starts_with('/') ? 1 : 0)) {
  // What pugixml takes for an element with the text after it, and for an attribute.
  constexpr size_t kElementBytes = 128;
  constexpr size_t kAttributeBytes = 40;
  const std::string& bytes = package.BytesOf(name);
  Spend(bytes.size() + kElementBytes * std::ranges::count(bytes, '<') +
        kAttributeBytes * std::ranges::count(bytes, '='));
  const pugi::xml_parse_result result = document_.load_buffer(bytes.data(), bytes.size());
  if (!result) FailAt(result.offset, fmt::format("the XML is damaged: {}", result.description()));
}

void XmlPart::FailAt(ptrdiff_t offset, const std::string& reason) const {
  const std::string_view before =
      std::string_view(package_.BytesOf(name_)).substr(0, std::max<ptrdiff_t>(offset, 0));
  BadInput("{}: {}:{}: {}", package_.file_name(), Printable(name_),
           1 + std::ranges::count(before, '\n'), reason);
}

double XmlPart::ToNumber(pugi::xml_node element, const char* attribute,
                         std::string_view word) const {
  const std::optional<double> number = ParseReal(word);
  if (!number || !(std::abs(*number) <= 1e38))
    Fail(element, "{} of <{}> must be a finite number, but is {}", attribute, element.name(),
         Quoted(word));
  return *number;
}

uint32_t XmlPart::ToIndex(pugi::xml_node element, const char* attribute, double number) const {
  if (number < 0 || number > UINT32_MAX || number != std::floor(number))
    Fail(element, "{} of <{}> must be a whole number from 0, but is {}", attribute, element.name(),
         number);
  return static_cast<uint32_t>(number);
}

double XmlPart::Number(pugi::xml_node element, const char* attribute,
                       std::optional<double> otherwise) const {
  std::string_view text = Text(element, attribute);
  if (text.empty() && otherwise) return *otherwise;
  if (text.empty()) Fail(element, "<{}> has no {}", element.name(), attribute);
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return ToNumber(element, attribute, text);
}

std::vector<double> XmlPart::Numbers(pugi::xml_node element, const char* attribute) const {
  std::vector<double> numbers;
  std::string_view text = Text(element, attribute);
  Spend(sizeof(double) * text.size());
  for (std::string_view word; !(word = TakeWord(text)).empty();)
    numbers.push_back(ToNumber(element, attribute, word));
  return numbers;
}

uint32_t XmlPart::Index(pugi::xml_node element, const char* attribute,
                        std::optional<uint32_t> otherwise) const {
  return ToIndex(element, attribute, Number(element, attribute, otherwise));
}

std::vector<uint32_t> XmlPart::Indices(pugi::xml_node element, const char* attribute) const {
  std::vector<uint32_t> indices;
  for (const double number : Numbers(element, attribute))
    indices.push_back(ToIndex(element, attribute, number));
  return indices;
}

}  // namespace frustum::client::three_mf
