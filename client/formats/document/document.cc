#include "client/formats/document/document.h"

#include <algorithm>
#include <charconv>

#include "client/formats/files/files.h"
#include "client/formats/files/text_file.h"
#include "client/formats/files/utf8.h"

namespace frustum::client {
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

const char* HiddenCause(std::string_view text, int line) {
  std::string_view before;
  for (; line > 1 && text.find('\n') != std::string_view::npos; --line) {
    before = text.substr(0, text.find('\n'));
    text.remove_prefix(before.size() + 1);
  }
  const std::string words(text.substr(0, text.find('\n')));
  const auto has = [&](const char* part) { return words.find(part) != std::string::npos; };
  if (ValidUtf8(words) != words) return "; save the file as UTF-8";
  if (words.starts_with("```")) return "; remove the Markdown fences around it";
  if (has("\u00A0")) return "; the line has a no-break space";
  if (has("\u201C") || has("\u201D")) return "; the line has curly quotes";
  // YAML takes such a key and its value for one word, and stumbles only at the next key.
  if (before.find(":\u00A0") != std::string_view::npos)
    return "; the line before has a no-break space";
  return "";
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

const Value* EntryOf(const Value& map, std::string_view key) {
  const auto found = std::ranges::find_if(map.items, [&](const Value& entry) {
    return entry.kind != Value::Kind::kNull && SnakeCase(entry.key) == key;
  });
  return found == map.items.end() ? nullptr : &*found;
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

}  // namespace frustum::client
