#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "client/formats/files/failure.h"
#include "client/formats/model/3mf/package.h"

namespace frustum::client::three_mf {

// Names are matched without their prefixes, which each file chooses for itself.
std::string_view LocalName(std::string_view name);
pugi::xml_node Child(pugi::xml_node parent, std::string_view name);
std::vector<pugi::xml_node> Children(pugi::xml_node parent, std::string_view name);
// Empty if there is no such attribute.
std::string_view Text(pugi::xml_node element, std::string_view attribute);

// A part of a package that holds XML. All of it throws a Failure that names the file, the part and
// the line.
class XmlPart {
 public:
  XmlPart(Package& package, std::string_view name);

  pugi::xml_node root() const { return document_.document_element(); }

  // Each reads an attribute. Numbers are finite, and indices whole and not negative.
  double Number(pugi::xml_node element, const char* attribute,
                std::optional<double> otherwise = {}) const;
  std::vector<double> Numbers(pugi::xml_node element, const char* attribute) const;
  uint32_t Index(pugi::xml_node element, const char* attribute,
                 std::optional<uint32_t> otherwise = {}) const;
  std::vector<uint32_t> Indices(pugi::xml_node element, const char* attribute) const;

  // As Package::Spend.
  void Spend(size_t bytes) const { package_.Spend(bytes, name_); }

  template <typename... Args>
  [[noreturn]] void Fail(pugi::xml_node element, fmt::format_string<Args...> reason,
                         Args&&... args) const {
    FailAt(element.offset_debug(), fmt::format(reason, std::forward<Args>(args)...));
  }

 private:
  [[noreturn]] void FailAt(ptrdiff_t offset, const std::string& reason) const;
  double ToNumber(pugi::xml_node element, const char* attribute, std::string_view word) const;
  uint32_t ToIndex(pugi::xml_node element, const char* attribute, double number) const;

  Package& package_;
  std::string name_;
  pugi::xml_document document_;
};

}  // namespace frustum::client::three_mf
