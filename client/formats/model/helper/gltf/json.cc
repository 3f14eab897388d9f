#include "client/formats/model/helper/gltf/json.h"

#include <rapidjson/document.h>

#include <algorithm>
#include <cmath>

namespace frustum::client::gltf {

Json::Json(const rapidjson::Value* value, std::string path)
    : value_(value != nullptr && !value->IsNull() ? value : nullptr), path_(std::move(path)) {}

bool Json::IsNumber() const { return *this && value_->IsNumber(); }
bool Json::IsArray() const { return *this && value_->IsArray(); }

bool Json::HasMembers() const {
  // Exporters in Lua and PHP write an empty object as [].
  if (!*this || (value_->IsArray() && value_->Empty())) return false;
  if (!value_->IsObject()) Refuse("must be an object");
  return true;
}

Json Json::operator[](std::string_view key) const {
  std::string path = path_.empty() ? std::string(key) : fmt::format("{}.{}", path_, key);
  if (!HasMembers()) return {nullptr, std::move(path)};
  const auto member =
      value_->FindMember(rapidjson::Value(rapidjson::StringRef(key.data(), key.size())));
  return {member == value_->MemberEnd() ? nullptr : &member->value, std::move(path)};
}

std::vector<std::string> Json::Keys() const {
  std::vector<std::string> keys;
  if (!HasMembers()) return keys;
  for (const auto& member : value_->GetObject()) keys.emplace_back(member.name.GetString());
  return keys;
}

std::string Json::Name() const {
  const Json name = (*this)["name"];
  return name && name.value_->IsString() ? std::string(name.Text()) : "";
}

size_t Json::size() const {
  if (!*this) return 0;
  if (!value_->IsArray()) Refuse("must be an array");
  return value_->Size();
}

Json Json::Item(size_t index) const {
  return {index < size() ? value_->Begin() + index : nullptr, fmt::format("{}[{}]", path_, index)};
}

std::vector<Json> Json::Items() const {
  std::vector<Json> items(size());
  for (size_t i = 0; i < items.size(); ++i) items[i] = Item(i);
  return items;
}

double Json::Number() const {
  if (!*this) Refuse("is missing");
  if (!value_->IsNumber() || !std::isfinite(value_->GetDouble())) Refuse("must be a number");
  return value_->GetDouble();
}

double Json::Fraction(double otherwise) const { return std::clamp(Number(otherwise), 0.0, 1.0); }

uint64_t Json::Count() const {
  const double number = Number();
  if (number < 0 || number != std::floor(number))
    Refuse("({}) must be a whole number, and not negative", number);
  if (number > 0x1p40) Refuse("({}) is too large", number);
  return static_cast<uint64_t>(number);
}

bool Json::Flag(bool otherwise) const {
  if (!*this) return otherwise;
  if (value_->IsNumber()) return Number() != 0;
  if (!value_->IsBool()) Refuse("must be true or false");
  return value_->GetBool();
}

std::string_view Json::Text(std::string_view otherwise) const {
  if (!*this) return otherwise;
  if (!value_->IsString()) Refuse("must be text");
  return {value_->GetString(), value_->GetStringLength()};
}

size_t Json::IndexInto(const Json& list) const {
  const uint64_t index = Count();
  if (index >= list.size())
    Refuse("({}) is out of range: {} has {} items", index, list.path(), list.size());
  return index;
}

}  // namespace frustum::client::gltf
