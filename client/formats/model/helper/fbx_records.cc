#include "client/formats/model/helper/fbx_records.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

namespace frustum::client {
namespace {

constexpr size_t kMostValues = 64;

class BinaryFbx {
 public:
  explicit BinaryFbx(std::string_view bytes) : size_(bytes.size()), rest_(bytes) {}

  std::vector<FbxRecord> Read() {
    constexpr size_t kSignatureBytes = 23;
    constexpr uint32_t kFirstVersionWithLongOffsets = 7500;
    Bytes(kSignatureBytes);
    const bool is_long = Take<uint32_t>() >= kFirstVersionWithLongOffsets;
    const auto offset = [&] { return is_long ? Take<uint64_t>() : Take<uint32_t>(); };
    std::vector<FbxRecord> records;
    std::vector<uint64_t> ends;  // Of the records that hold the next one.
    while (!rest_.empty()) {
      while (!ends.empty() && ends.back() <= size_ - rest_.size()) ends.pop_back();
      const uint64_t end = offset();
      const uint64_t value_count = offset();
      const uint64_t value_bytes = offset();
      const std::string_view name = Bytes(Take<uint8_t>());
      // A record of zeros closes each list, the outermost one too.
      if (end == 0 && ends.empty()) break;
      if (end == 0) continue;
      FbxRecord& record =
          records.emplace_back(FbxRecord{std::string(name), static_cast<int>(ends.size())});
      BinaryFbx values(Bytes(value_bytes));
      for (uint64_t i = 0; i < std::min<uint64_t>(value_count, kMostValues); ++i)
        values.ReadValue(record.values);
      ends.push_back(end);
    }
    return records;
  }

 private:
  std::string_view Bytes(size_t count) {
    const std::string_view bytes = rest_.substr(0, count);
    rest_.remove_prefix(bytes.size());
    return bytes;
  }

  template <typename T>
  T Take() {
    T value{};
    if (const std::string_view bytes = Bytes(sizeof value); bytes.size() == sizeof value)
      std::memcpy(&value, bytes.data(), sizeof value);
    return value;
  }

  void ReadValue(std::vector<std::string>& values) {
    const auto add = [&](auto value) { values.push_back(fmt::format("{}", value)); };
    switch (const char type = Take<char>()) {
      case 'C':
        return add(Take<uint8_t>());
      case 'Y':
        return add(Take<int16_t>());
      case 'I':
        return add(Take<int32_t>());
      case 'L':
        return add(Take<int64_t>());
      case 'F':
        return add(Take<float>());
      case 'D':
        return add(Take<double>());
      case 'S':
      case 'R': {
        // An object's name is followed by a NUL and its class.
        const std::string_view text = Bytes(Take<uint32_t>());
        return add(type == 'S' ? text.substr(0, text.find('\0')) : "");
      }
      default: {
        const auto count = Take<uint32_t>();
        const bool is_compressed = Take<uint32_t>() != 0;
        BinaryFbx items(Bytes(Take<uint32_t>()));
        for (uint32_t i = 0; type == 'd' && !is_compressed && count <= kMostValues && i < count;
             ++i)
          add(items.Take<double>());
      }
    }
  }

  size_t size_;
  std::string_view rest_;
};

// Name: value, "Class::name" { children }
std::vector<FbxRecord> ReadTextFbx(std::string_view text) {
  std::vector<FbxRecord> records;
  const auto add_value = [&](std::string_view value) {
    if (!records.empty() && records.back().values.size() < kMostValues)
      records.back().values.emplace_back(value);
  };
  for (int depth = 0; !text.empty();) {
    size_t length = 1;
    if (text[0] == '{' || text[0] == '}') {
      depth += text[0] == '{' ? 1 : -1;
    } else if (text[0] == ';') {
      length = text.find('\n');
    } else if (text[0] == '"') {
      const std::string_view value = text.substr(1, text.find('"', 1) - 1);
      const size_t colons = value.find("::");
      add_value(value.substr(colons == std::string_view::npos ? 0 : colons + 2, 1024));
      length = value.size() + 2;
    } else if (const std::string_view word = text.substr(0, text.find_first_of(" \t\n,{};\""));
               !word.empty()) {
      // An array is written as: *2 { a: 50, 100 }
      if (word.ends_with(':') && word != "a:")
        records.push_back({std::string(word.substr(0, word.size() - 1)), depth});
      if (!word.ends_with(':') && !word.starts_with('*')) add_value(word);
      length = word.size();
    }
    text.remove_prefix(std::min(length, text.size()));
  }
  return records;
}

}  // namespace

std::vector<FbxRecord> ReadFbxRecords(std::string_view bytes) {
  return bytes.starts_with("Kaydara") ? BinaryFbx(bytes).Read() : ReadTextFbx(bytes);
}

}  // namespace frustum::client
