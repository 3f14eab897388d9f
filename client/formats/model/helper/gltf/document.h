#pragma once

#include <memory>
#include <set>
#include <span>

#include "client/formats/model/helper/gltf/json.h"

namespace frustum::client::gltf {

// The JSON of a glTF file, and the warnings that reading it has given.
class Document {
 public:
  // Throws a Failure that names the line and the column.
  explicit Document(std::string_view text);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  ~Document();

  Json operator[](std::string_view key) const { return root()[key]; }
  Json root() const;

  // The names in every member "extensions", whether or not the file declares them.
  std::set<std::string> ExtensionsPresent() const;

  // Both set the property that a JSON pointer such as "/nodes/2/scale" names. They return false if
  // the object or the array that would hold it does not exist.
  bool SetNumber(const std::string& pointer, double number);
  bool SetNumbers(const std::string& pointer, std::span<const double> numbers);

  // Repeats are dropped, and so is all but a count of what a damaged file has too much of.
  template <typename... Args>
  void Warn(fmt::format_string<Args...> sentence, Args&&... args) {
    AddWarning(fmt::format(sentence, std::forward<Args>(args)...));
  }
  std::vector<std::string> Warnings() const;

 private:
  rapidjson::Value* Property(const std::string& pointer);
  void AddWarning(const std::string& sentence);

  std::string text_;  // The tree's strings point into it.
  std::unique_ptr<rapidjson::Document> tree_;
  std::vector<std::string> warnings_;
  std::set<std::string> known_warnings_;
};

// The index of the item that has this name, or else this number. `kind` is what an item is called.
// Throws a Failure that lists the choices.
size_t ChooseByName(const Json& list, const std::string& name, const char* kind);

// Such as `0 "Walk", 1 "Run"`.
std::string ListNames(const Json& list);

}  // namespace frustum::client::gltf
