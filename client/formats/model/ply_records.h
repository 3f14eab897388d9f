// The container of the Stanford polygon format: elements, whose records have numbers and lists.
#pragma once

#include <span>
#include <vector>

#include "client/formats/files/text_scanner.h"

namespace frustum::client {

struct PlyType {
  enum Kind { kSigned, kUnsigned, kReal } kind;
  int bytes;
};

struct PlyProperty {
  std::string name;
  PlyType type;
  std::optional<PlyType> count_type;  // Set for a list.
  // In the record that was read last.
  double value = 0;
  std::vector<double> list;
};

struct PlyElement {
  // The first that has one of these names, or null.
  const PlyProperty* Find(std::initializer_list<std::string_view> names) const;

  std::string name;
  int64_t count;
  std::vector<PlyProperty> properties;
};

// All of it throws a Failure that names the file, and the line or the record.
class PlyFile {
 public:
  PlyFile(std::string bytes, const std::string& name);
  PlyFile(const PlyFile&) = delete;
  PlyFile& operator=(const PlyFile&) = delete;

  std::span<PlyElement> elements() { return elements_; }
  // As MeshLab names them in comments.
  const std::vector<std::string>& texture_files() const { return texture_files_; }

  // Requires that records are read in the file's order.
  void ReadRecord(PlyElement& element, int64_t number);

  // Blames the record that was read last.
  [[noreturn]] void Fail(const std::string& reason) const;

 private:
  void ReadHeaderLine(std::string_view keyword);
  PlyType TypeOf(std::string_view word) const;
  double ReadValue(PlyType type);

  const std::string name_, bytes_;
  TextScanner in_;
  enum class Format { kNone, kText, kLittleEndian, kBigEndian } format_ = Format::kNone;
  std::string_view binary_;
  std::vector<PlyElement> elements_;
  std::vector<std::string> texture_files_;
  const PlyElement* element_ = nullptr;
  int64_t record_ = 0;
};

}  // namespace frustum::client
