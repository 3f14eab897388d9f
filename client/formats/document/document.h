// A JSON or YAML file as one kind of tree, in which every value knows its line.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace frustum::client {

struct Value {
  enum class Kind { kNull, kScalar, kList, kMap };

  Kind kind = Kind::kNull;
  int line = 1;              // For an entry of a map, the line of its key.
  std::string key;           // Only for an entry of a map.
  std::string text;          // Of a scalar: a number, a word or a string, as it was written.
  std::vector<Value> items;  // Of a list or a map, in order.
};

// Lists and maps may be nested this deep.
inline constexpr int kMaxNesting = 160;

// Both throw a Failure that starts with "name:line: ".
Value ParseJson(const std::string& text, const std::string& name);
Value ParseYaml(const std::string& text, const std::string& name);

bool IsDocument(const std::filesystem::path& path);

// Reads JSON or YAML, by the extension.
Value ReadDocument(const std::filesystem::path& path);

// "lookAt" as "look_at". A key may be written either way.
std::string SnakeCase(std::string_view key);

// The entry of a map whose key is this in snake case. Null if there is none, or it is empty.
const Value* EntryOf(const Value& map, std::string_view key);

// The line of a field such as "scene.nodes[2].mesh" or, if it is left out, of what would hold it.
int LineOf(const Value& root, std::string_view path);

// For a line that does not parse: "; " and a likely cause that is hard to see, or nothing.
const char* HiddenCause(std::string_view text, int line);

}  // namespace frustum::client
