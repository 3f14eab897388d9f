#include "client/formats/model/3mf/package.h"

#include <absl/strings/ascii.h>
#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <charconv>
#include <memory>
#include <optional>
#include <vector>

#include "client/formats/files/failure.h"
#include "client/formats/files/utf8_locale.h"

namespace frustum::client::three_mf {
namespace {

// A slicer's project takes about 50 times its size to read.
constexpr size_t kBaseBytes = size_t{512} << 20;
constexpr size_t kBytesPerByte = 200;

// Goes through the files of a zip archive.
class ZipReader {
 public:
  ZipReader(std::string_view bytes, const std::string& file_name) : file_name_(file_name) {
    archive_read_support_format_zip(zip_.get());
    if (archive_read_open_memory(zip_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK)
      BadInput("{}: this is not a 3MF file, which is a zip archive", file_name_);
  }

  bool NextFile() {
    while (true) {
      const int status = archive_read_next_header(zip_.get(), &header_);
      if (status == ARCHIVE_EOF) return false;
      if (status < ARCHIVE_WARN)
        BadInput("{}: its zip archive is damaged: {}", file_name_, Complaint());
      if (Name() != nullptr && archive_entry_filetype(header_) != AE_IFDIR) return true;
    }
  }

  const char* Name() const { return archive_entry_pathname(header_); }

  // An archive that has lost its directory may not say.
  std::optional<uint64_t> StatedSize() const {
    if (archive_entry_size_is_set(header_) == 0) return std::nullopt;
    return archive_entry_size(header_);
  }

  // The file's next bytes, which are none at its end. Nothing if it is damaged.
  std::optional<std::string_view> NextBlock() {
    const la_ssize_t size = archive_read_data(zip_.get(), block_.data(), block_.size());
    if (size < 0) return std::nullopt;
    return std::string_view(block_.data(), size);
  }

  std::string Complaint() const {
    const char* complaint = archive_error_string(zip_.get());
    return complaint != nullptr ? std::string(absl::StripAsciiWhitespace(complaint))
                                : "it is cut short";
  }

 private:
  const std::string& file_name_;
  const Utf8Locale locale_;
  const std::unique_ptr<archive, decltype(&archive_read_free)> zip_{archive_read_new(),
                                                                    archive_read_free};
  archive_entry* header_ = nullptr;
  std::vector<char> block_ = std::vector<char>(size_t{1} << 16);
};

// Bambu Studio keeps a designer's photographs and manuals in "Auxiliaries".
bool IsNeverRead(const std::string& key) {
  return key.ends_with(".gcode") || key.starts_with("auxiliaries/");
}

}  // namespace

Package::Package(std::string_view bytes, std::string file_name)
    : file_name_(std::move(file_name)), bytes_left_(kBaseBytes + kBytesPerByte * bytes.size()) {
  const std::vector<size_t> sizes = SpendOnParts(bytes);
  ZipReader zip(bytes, file_name_);
  for (auto size = sizes.begin(); size != sizes.end() && zip.NextFile(); ++size) {
    const std::string key = KeyOf(zip.Name());
    has_gcode_ |= key.ends_with(".gcode");
    if (IsNeverRead(key)) continue;
    Entry& entry = parts_[key] = {};
    entry.bytes.reserve(*size);
    while (entry.damage.empty()) {
      const std::optional<std::string_view> block = zip.NextBlock();
      if (!block) {
        entry.damage = zip.Complaint();
      } else if (block->empty()) {
        break;
      } else if (block->size() > *size - entry.bytes.size()) {
        entry.damage = "it is longer than the zip archive says";
      } else {
        entry.bytes += *block;
      }
    }
  }
}

std::vector<size_t> Package::SpendOnParts(std::string_view bytes) {
  std::vector<size_t> sizes;
  for (ZipReader zip(bytes, file_name_); zip.NextFile();) {
    size_t& size = sizes.emplace_back(0);
    const std::string name = zip.Name();
    if (IsNeverRead(KeyOf(name))) continue;
    const auto add = [&](size_t more) {
      // Whoever reads a part takes at least as much again.
      Spend(2 * std::min(more, SIZE_MAX / 2), name);
      size += more;
    };
    if (const std::optional<uint64_t> stated = zip.StatedSize()) {
      add(*stated);
      continue;
    }
    for (auto block = zip.NextBlock(); block && !block->empty(); block = zip.NextBlock())
      add(block->size());
  }
  return sizes;
}

std::string Package::KeyOf(std::string_view part) {
  std::string key;
  for (size_t i = 0; i < part.size(); ++i) {
    uint8_t byte = 0;
    const char* digits = part.data() + i + 1;
    const bool is_escape = part[i] == '%' && i + 2 < part.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    const char c = is_escape ? static_cast<char>(byte) : part[i];
    key += c == '\\' ? '/' : absl::ascii_tolower(c);
    if (is_escape) i += 2;
  }
  if (key.starts_with("./")) key.erase(0, 1);
  return key.erase(0, key.find_first_not_of('/'));
}

const std::string& Package::BytesOf(std::string_view part) const {
  const auto found = parts_.find(KeyOf(part));
  if (found == parts_.end()) BadInput("{}: its part {} is missing", file_name_, Quoted(part));
  if (!found->second.damage.empty())
    BadInput("{}: its part {} cannot be unpacked: {}", file_name_, Quoted(part),
             found->second.damage);
  return found->second.bytes;
}

void Package::Spend(size_t bytes, std::string_view part) {
  if (bytes > bytes_left_)
    BadInput("{}: its part {} asks for far more memory than a file of its size can need",
             file_name_, Quoted(part));
  bytes_left_ -= bytes;
}

}  // namespace frustum::client::three_mf
