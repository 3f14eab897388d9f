#include "client/cli/document/document.h"

#include <algorithm>
#include <charconv>

#include "client/cli/files.h"
#include "client/cli/text_file.h"

namespace frustum::cli {
namespace {

// `step` is a key, or an index with its closing bracket.
const Value* Child(const Value& parent, std::string_view step) {
  if (step.ends_with(']')) {
    size_t index = 0;
    std::from_chars(step.data(), step.data() + step.size(), index);
    return parent.kind == Value::Kind::kList && index < parent.items.size() ? &parent.items[index]
                                                                            : nullptr;
  }
  const auto found =
      std::ranges::find_if(parent.items, [&](const Value& v) { return SnakeCase(v.key) == step; });
  return found == parent.items.end() ? nullptr : &*found;
}

}  // namespace

bool IsDocument(const std::filesystem::path& path) {
  const std::string extension = ExtensionOf(path);
  return extension == ".json" || extension == ".yaml" || extension == ".yml";
}

Value ReadDocument(const std::filesystem::path& path) {
  const std::string text = DecodeText(ReadFile(path), path);
  return ExtensionOf(path) == ".json" ? ParseJson(text, path) : ParseYaml(text, path);
}

std::string SnakeCase(std::string_view key) {
  std::string name;
  for (size_t i = 0; i < key.size(); ++i) {
    const bool starts_word = i > 0 && key[i] >= 'A' && key[i] <= 'Z';
    name +=
        starts_word ? std::string{'_', static_cast<char>(key[i] - 'A' + 'a')} : std::string{key[i]};
  }
  return name;
}

int LineOf(const Value& root, std::string_view path) {
  const Value* value = &root;
  while (!path.empty()) {
    const size_t end = std::min(path.find_first_of(".["), path.size());
    const Value* child = Child(*value, path.substr(0, end));
    if (child == nullptr) break;
    value = child;
    path.remove_prefix(std::min(end + 1, path.size()));
  }
  return value->line;
}

}  // namespace frustum::cli
