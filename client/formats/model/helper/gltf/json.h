#pragma once

#include <rapidjson/fwd.h>

#include <array>
#include <string>
#include <vector>

#include "client/formats/files/failure.h"

namespace frustum::client::gltf {

// A value of a glTF file, or the absence of one, that knows its path, such as "meshes[2].weights".
// Asking for a type that it does not have throws a Failure that starts with the path, and so does
// asking without a default for one that is absent. A null counts as absent.
class Json {
 public:
  Json() = default;
  Json(const rapidjson::Value* value, std::string path);

  explicit operator bool() const { return value_ != nullptr; }
  const std::string& path() const { return path_; }
  bool IsNumber() const;
  bool IsArray() const;

  // An absent object has only absent members.
  Json operator[](std::string_view key) const;
  Json Extension(std::string_view name) const { return (*this)["extensions"][name]; }
  std::vector<std::string> Keys() const;
  // Its member "name", or nothing if that is not text.
  std::string Name() const;

  // An absent array is empty, and the items past an array's end are absent.
  size_t size() const;
  Json Item(size_t index) const;
  std::vector<Json> Items() const;

  // Numbers are finite.
  double Number() const;
  double Number(double otherwise) const { return *this ? Number() : otherwise; }
  // Clamped to between 0 and 1.
  double Fraction(double otherwise) const;
  // A whole number from 0 to 2^40, so that its product with a stride cannot overflow.
  uint64_t Count() const;
  uint64_t Count(uint64_t otherwise) const { return *this ? Count() : otherwise; }
  bool Flag(bool otherwise) const;
  std::string_view Text(std::string_view otherwise = "") const;

  template <size_t N>
  std::array<double, N> Numbers(std::array<double, N> otherwise) const {
    if (*this && size() < N) Refuse("has {} numbers, and needs {}", size(), N);
    for (size_t i = 0; *this && i < N; ++i) otherwise[i] = Item(i).Number();
    return otherwise;
  }

  // Whether an index is given. Some exporters write -1 for none.
  bool IsIndex() const { return *this && Number() != -1; }
  // This number, which must be the index of an item of the list.
  size_t IndexInto(const Json& list) const;
  Json In(const Json& list) const { return list.Item(IndexInto(list)); }

  template <typename... Args>
  [[noreturn]] void Refuse(fmt::format_string<Args...> cause, Args&&... args) const {
    BadInput("{} {}", path_.empty() ? "the JSON" : Printable(path_),
             fmt::format(cause, std::forward<Args>(args)...));
  }

 private:
  bool HasMembers() const;

  const rapidjson::Value* value_ = nullptr;
  std::string path_;
};

}  // namespace frustum::client::gltf
