#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/mark.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <sstream>

#include "client/formats/document/document.h"
#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

// Builds the tree from yaml-cpp's events, with each alias as a copy.
class YamlTreeBuilder : public YAML::EventHandler {
 public:
  explicit YamlTreeBuilder(const std::string& name) : name_(name) {}

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    Add({Value::Kind::kNull, mark.line + 1}, anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& text) override {
    Add({Value::Kind::kScalar, mark.line + 1, {}, text}, anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end())
      Fail(mark.line + 1, "an alias refers to something that contains it");
    Value copy = Copy(found->second, mark.line + 1, open_.size());
    copy.line = mark.line + 1;
    Add(std::move(copy), YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    Open(Value::Kind::kList, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    Open(Value::Kind::kMap, mark, anchor);
  }
  void OnSequenceEnd() override { Close(); }
  void OnMapEnd() override { Close(); }

  Value root;

 private:
  struct Container {
    Value value;
    YAML::anchor_t anchor;
    std::optional<Value> key;  // Waiting for its value.
  };

  [[noreturn]] void Fail(int line, std::string_view reason) const {
    BadInput("{}:{}: {}", name_, line, reason);
  }

  void CheckDepth(size_t depth, int line) const {
    if (depth > kMaxNesting)
      Fail(line, fmt::format("lists and maps are nested more than {} deep", kMaxNesting));
  }

  void Open(Value::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    open_.push_back({{kind, mark.line + 1}, anchor});
    CheckDepth(open_.size(), mark.line + 1);
  }

  void Close() {
    Container container = std::move(open_.back());
    open_.pop_back();
    Merge(container.value);
    Add(std::move(container.value), container.anchor);
  }

  void Add(Value value, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = Copy(value, value.line, open_.size());
    if (open_.empty()) {
      // An empty document, as after a last "---", hides nothing.
      if (value.kind == Value::Kind::kNull) return;
      if (root.kind != Value::Kind::kNull)
        Fail(value.line, "a second YAML document starts here; a file holds one");
      root = std::move(value);
      return;
    }
    Container& parent = open_.back();
    if (parent.value.kind == Value::Kind::kMap) {
      if (!parent.key) {
        if (value.kind != Value::Kind::kScalar) Fail(value.line, "a key must be a word");
        parent.key = std::move(value);
        return;
      }
      value.key = parent.key->text;
      value.line = parent.key->line;
      parent.key.reset();
    }
    parent.value.items.push_back(std::move(value));
  }

  // Aliases of aliases can double a file's size with each line.
  Value Copy(const Value& value, int line, size_t depth) {
    constexpr size_t kMostCopiedBytes = size_t{256} << 20;
    copied_bytes_ += sizeof(Value) + value.key.size() + value.text.size();
    if (copied_bytes_ > kMostCopiedBytes)
      Fail(line, "aliases expand to more than 256 MiB; put a repeated mesh in a model file");
    CheckDepth(depth, line);
    Value copy = {value.kind, value.line, value.key, value.text};
    copy.items.reserve(value.items.size());
    for (const Value& item : value.items) copy.items.push_back(Copy(item, line, depth + 1));
    return copy;
  }

  // "<<: *other" brings in the entries of other maps that this one does not have.
  void Merge(Value& map) const {
    const auto entry = std::ranges::find(map.items, "<<", &Value::key);
    if (map.kind != Value::Kind::kMap || entry == map.items.end()) return;
    std::vector<Value> sources;
    if (entry->kind == Value::Kind::kList) {
      sources = std::move(entry->items);
    } else {
      sources.push_back(std::move(*entry));
    }
    map.items.erase(entry);
    std::set<std::string> keys;
    for (const Value& item : map.items) keys.insert(item.key);
    for (Value& source : sources) {
      if (source.kind != Value::Kind::kMap) Fail(source.line, "<< can merge only maps");
      for (Value& item : source.items) {
        if (keys.insert(item.key).second) map.items.push_back(std::move(item));
      }
    }
  }

  const std::string& name_;
  std::vector<Container> open_;
  std::map<YAML::anchor_t, Value> anchors_;
  size_t copied_bytes_ = 0;
};

}  // namespace

Value ParseYaml(const std::string& text, const std::string& name) {
  // yaml-cpp reports a stray comma as an endless run of empty documents.
  constexpr int kMostDocuments = 8;
  std::istringstream stream(text);
  YamlTreeBuilder builder(name);
  try {
    YAML::Parser parser(stream);
    for (int documents = 1; parser.HandleNextDocument(builder); ++documents) {
      if (documents > kMostDocuments)
        BadInput("{}:{}: this is not valid YAML: there is stray text outside the document", name,
                 builder.root.line);
    }
  } catch (const YAML::Exception& error) {
    const int line = std::max(error.mark.line, 0) + 1;
    const bool has_tabs = text.find("\n\t") != std::string::npos;
    BadInput("{}:{}: this is not valid YAML: {}{}", name, line, error.msg,
             has_tabs ? "; indent with spaces, not tabs" : HiddenCause(text, line));
  }
  return std::move(builder.root);
}

}  // namespace frustum::client
