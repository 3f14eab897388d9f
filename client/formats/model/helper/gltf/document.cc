#include "client/formats/model/helper/gltf/document.h"

#include <rapidjson/document.h>
#include <rapidjson/error/en.h>
#include <rapidjson/pointer.h>

#include <algorithm>

#include "client/formats/files/text_file.h"

namespace frustum::client::gltf {
namespace {

constexpr size_t kMostWarnings = 40;

}  // namespace

Document::Document(std::string_view text)
    : text_(DecodeText(std::string(text), "its JSON")),
      tree_(std::make_unique<rapidjson::Document>()) {
  // Python writes NaN for the bounds of an empty accessor, which are never read.
  tree_->ParseInsitu<rapidjson::kParseIterativeFlag | rapidjson::kParseFullPrecisionFlag |
                     rapidjson::kParseNanAndInfFlag | rapidjson::kParseStopWhenDoneFlag>(
      text_.data());
  if (tree_->HasParseError()) {
    // Parsing has overwritten text_.
    const std::string before =
        DecodeText(std::string(text), "its JSON").substr(0, tree_->GetErrorOffset());
    BadInput("its JSON is damaged at line {}, column {}: {}", std::ranges::count(before, '\n') + 1,
             before.size() - before.rfind('\n'),
             rapidjson::GetParseError_En(tree_->GetParseError()));
  }
  if (!tree_->IsObject()) root().Refuse("must be an object");
}

Document::~Document() = default;

Json Document::root() const { return {tree_.get(), ""}; }

std::set<std::string> Document::ExtensionsPresent() const {
  std::set<std::string> names;
  std::vector<const rapidjson::Value*> pending = {tree_.get()};
  const auto visit = [&](const rapidjson::Value& value) {
    if (value.IsObject() || value.IsArray()) pending.push_back(&value);
  };
  while (!pending.empty()) {
    const rapidjson::Value& value = *pending.back();
    pending.pop_back();
    if (value.IsArray()) {
      std::for_each(value.Begin(), value.End(), visit);
      continue;
    }
    for (const auto& member : value.GetObject()) {
      const std::string_view key = member.name.GetString();
      if (key != "extras") visit(member.value);
      if (key != "extensions" || !member.value.IsObject()) continue;
      for (const auto& extension : member.value.GetObject())
        names.insert(extension.name.GetString());
    }
  }
  return names;
}

rapidjson::Value* Document::Property(const std::string& pointer) {
  const rapidjson::Pointer whole(pointer.c_str());
  if (!whole.IsValid() || whole.GetTokenCount() == 0) return nullptr;
  if (rapidjson::Value* present = whole.Get(*tree_)) return present;
  const rapidjson::Value* holder =
      rapidjson::Pointer(whole.GetTokens(), whole.GetTokenCount() - 1).Get(*tree_);
  return holder != nullptr && holder->IsObject() ? &whole.Create(*tree_) : nullptr;
}

bool Document::SetNumber(const std::string& pointer, double number) {
  rapidjson::Value* property = Property(pointer);
  if (property != nullptr) property->SetDouble(number);
  return property != nullptr;
}

bool Document::SetNumbers(const std::string& pointer, std::span<const double> numbers) {
  rapidjson::Value* property = Property(pointer);
  if (property == nullptr) return false;
  property->SetArray();
  for (const double number : numbers) property->PushBack(number, tree_->GetAllocator());
  return true;
}

void Document::AddWarning(const std::string& sentence) {
  if (known_warnings_.insert(sentence).second && warnings_.size() < kMostWarnings)
    warnings_.push_back(sentence);
}

std::vector<std::string> Document::Warnings() const {
  std::vector<std::string> all = warnings_;
  if (const size_t more = known_warnings_.size() - all.size(); more > 0)
    all.push_back(fmt::format("there are {} more warnings", more));
  return all;
}

size_t ChooseByName(const Json& list, const std::string& name, const char* kind) {
  for (size_t i = 0; i < list.size(); ++i) {
    if (list.Item(i).Name() == name) return i;
  }
  for (size_t i = 0; i < list.size(); ++i) {
    if (std::to_string(i) == name) return i;
  }
  BadInput("it has no {} {}; it has {}", kind, Quoted(name),
           list.size() == 0 ? "none" : ListNames(list));
}

std::string ListNames(const Json& list) {
  constexpr size_t kMostListed = 12;
  std::string text;
  for (size_t i = 0; i < std::min(list.size(), kMostListed); ++i) {
    const std::string name = list.Item(i).Name();
    text += fmt::format("{}{}{}", i > 0 ? ", " : "", i, name.empty() ? "" : " " + Quoted(name));
  }
  return list.size() > kMostListed ? text + " and more" : text;
}

}  // namespace frustum::client::gltf
