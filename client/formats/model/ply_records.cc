#include "client/formats/model/ply_records.h"

#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <map>

#include "client/formats/files/text_file.h"

namespace frustum::client {
namespace {

// A header that was copied from a web page has no-break spaces between its words.
std::string WithPlainSpacesInHeader(std::string bytes) {
  const size_t end = bytes.find("end_header");
  if (end == std::string::npos) return bytes;
  bytes.replace(0, end, absl::StrReplaceAll(bytes.substr(0, end), {{"\xC2\xA0", " "}}));
  return bytes;
}

std::string DecodedUnlessBinary(std::string bytes, const std::string& name) {
  bytes = WithPlainSpacesInHeader(std::move(bytes));
  const bool binary = bytes.find("format binary_") < bytes.find("end_header");
  return binary ? std::move(bytes) : WithPlainSpacesInHeader(DecodeText(std::move(bytes), name));
}

}  // namespace

const PlyProperty* PlyElement::Find(std::initializer_list<std::string_view> names) const {
  const auto found = std::ranges::find_first_of(properties, names, {}, &PlyProperty::name);
  return found == properties.end() ? nullptr : &*found;
}

PlyFile::PlyFile(std::string bytes, const std::string& name)
    : name_(name), bytes_(DecodedUnlessBinary(std::move(bytes), name)), in_(bytes_, name) {
  if (!in_.NextLine() || !absl::EqualsIgnoreCase(std::string(in_.Word()), "ply"))
    BadInput("{}: this is not a PLY file, which starts with ply", name);
  while (true) {
    if (!in_.NextLine()) in_.Fail("the file ends before its end_header");
    const std::string_view keyword = in_.Word();
    if (keyword == "end_header") break;
    ReadHeaderLine(keyword);
  }
  if (format_ == Format::kNone) in_.Fail("the header has no format");
  binary_ = in_.RestOfText();
  for (const PlyElement& element : elements_) {
    if (element.count > std::ssize(binary_) || (element.count > 0 && element.properties.empty()))
      in_.Fail("the header has {} records of {}, which the {} bytes after it cannot hold",
               element.count, Quoted(element.name), binary_.size());
  }
}

void PlyFile::ReadHeaderLine(std::string_view keyword) {
  if (keyword == "format") {
    const std::string_view word = in_.Word();
    if (word == "ascii") format_ = Format::kText;
    if (word == "binary_little_endian") format_ = Format::kLittleEndian;
    if (word == "binary_big_endian") format_ = Format::kBigEndian;
    if (format_ == Format::kNone)
      in_.Expected("ascii, binary_little_endian or binary_big_endian", word);
  } else if (keyword == "element") {
    elements_.push_back({std::string(in_.Word()), in_.Integer("the number of records")});
    if (elements_.back().count < 0) in_.Fail("the number of records must not be negative");
  } else if (keyword == "property") {
    if (elements_.empty()) in_.Fail("a property comes before any element");
    PlyProperty& property = elements_.back().properties.emplace_back();
    const std::string_view word = in_.Word();
    if (word == "list") property.count_type = TypeOf(in_.Word());
    property.type = TypeOf(word == "list" ? in_.Word() : word);
    property.name = in_.Word();
  } else if (keyword == "comment" && in_.Word() == "TextureFile") {
    texture_files_.emplace_back(in_.RestOfLine());
  }
}

PlyType PlyFile::TypeOf(std::string_view word) const {
  using enum PlyType::Kind;
  static const std::map<std::string_view, PlyType> kTypes = {
      {"char", {kSigned, 1}},     {"int8", {kSigned, 1}},     {"uchar", {kUnsigned, 1}},
      {"uint8", {kUnsigned, 1}},  {"short", {kSigned, 2}},    {"int16", {kSigned, 2}},
      {"ushort", {kUnsigned, 2}}, {"uint16", {kUnsigned, 2}}, {"int", {kSigned, 4}},
      {"int32", {kSigned, 4}},    {"uint", {kUnsigned, 4}},   {"uint32", {kUnsigned, 4}},
      {"float", {kReal, 4}},      {"float32", {kReal, 4}},    {"double", {kReal, 8}},
      {"float64", {kReal, 8}}};
  const auto found = kTypes.find(word);
  if (found == kTypes.end()) in_.Expected("a type such as float or uchar", word);
  return found->second;
}

void PlyFile::Fail(const std::string& reason) const {
  if (format_ == Format::kText) in_.Fail("{}", reason);
  BadInput("{}: {} {} of {}: {}", name_, element_->name, record_, element_->count, reason);
}

double PlyFile::ReadValue(PlyType type) {
  if (format_ == Format::kText) return in_.AnyNumber("a number");
  if (std::ssize(binary_) < type.bytes) Fail("the file ends here");
  uint64_t bits = 0;
  for (int i = 0; i < type.bytes; ++i)
    bits |= uint64_t{static_cast<uint8_t>(binary_[i])}
            << 8 * (format_ == Format::kBigEndian ? type.bytes - 1 - i : i);
  binary_.remove_prefix(type.bytes);
  if (type.kind == PlyType::kReal)
    return type.bytes == 8 ? std::bit_cast<double>(bits)
                           : std::bit_cast<float>(static_cast<uint32_t>(bits));
  const int unused_bits = type.kind == PlyType::kSigned ? 64 - 8 * type.bytes : 0;
  return static_cast<double>(static_cast<int64_t>(bits << unused_bits) >> unused_bits);
}

void PlyFile::ReadRecord(PlyElement& element, int64_t number) {
  element_ = &element;
  record_ = number;
  if (format_ == Format::kText && !in_.NextLine())
    in_.Fail("the file ends after {} of its {} records of {}", number, element.count,
             Quoted(element.name));
  for (PlyProperty& property : element.properties) {
    // Blender has written a header with a list for which its vertices have not even a length.
    const bool absent = property.count_type && element.name == "vertex" &&
                        format_ == Format::kText && in_.AtEndOfLine();
    property.value = absent ? 0 : ReadValue(property.count_type.value_or(property.type));
    if (!property.count_type) continue;
    if (!(property.value >= 0 && property.value <= static_cast<double>(bytes_.size())))
      Fail(fmt::format("a list cannot have {} items", property.value));
    property.list.clear();
    while (static_cast<double>(property.list.size()) < property.value)
      property.list.push_back(ReadValue(property.type));
  }
}

}  // namespace frustum::client
