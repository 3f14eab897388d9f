#include "client/formats/model/3mf/package.h"

#include <absl/strings/ascii.h>
#include <archive.h>
#include <archive_entry.h>

#include <charconv>
#include <memory>
#include <vector>

#include "client/formats/files/failure.h"
#include "client/formats/files/utf8_locale.h"

namespace frustum::client::three_mf {
namespace {

// A slicer's project takes about 50 times its size to read.
constexpr size_t kBaseBytes = size_t{512} << 20;
constexpr size_t kBytesPerByte = 200;

std::string ComplaintOf(archive* zip) {
  const char* complaint = archive_error_string(zip);
  return complaint != nullptr ? std::string(absl::StripAsciiWhitespace(complaint))
                              : "it is cut short";
}

}  // namespace

Package::Package(std::string_view bytes, std::string file_name)
    : file_name_(std::move(file_name)), bytes_left_(kBaseBytes + kBytesPerByte * bytes.size()) {
  const Utf8Locale locale;
  const std::unique_ptr<archive, decltype(&archive_read_free)> zip(archive_read_new(),
                                                                   archive_read_free);
  archive_read_support_format_zip(zip.get());
  if (archive_read_open_memory(zip.get(), bytes.data(), bytes.size()) != ARCHIVE_OK)
    BadInput("{}: this is not a 3MF file, which is a zip archive", file_name_);
  std::vector<char> block(size_t{1} << 16);
  while (true) {
    archive_entry* header = nullptr;
    const int status = archive_read_next_header(zip.get(), &header);
    if (status == ARCHIVE_EOF) break;
    if (status < ARCHIVE_WARN)
      BadInput("{}: its zip archive is damaged: {}", file_name_, ComplaintOf(zip.get()));
    const char* name = archive_entry_pathname(header);
    if (name == nullptr || archive_entry_filetype(header) == AE_IFDIR) continue;
    const std::string key = KeyOf(name);
    has_gcode_ |= key.ends_with(".gcode");
    // Bambu Studio keeps a designer's photographs and manuals in this folder.
    if (key.ends_with(".gcode") || key.starts_with("auxiliaries/")) continue;
    Entry& entry = parts_[key] = {};
    for (la_ssize_t size = 0;
         (size = archive_read_data(zip.get(), block.data(), block.size())) != 0;) {
      if (size < 0) {
        entry.damage = ComplaintOf(zip.get());
        break;
      }
      // A string that grows holds up to twice its length.
      Spend(2 * size, name);
      entry.bytes.append(block.data(), size);
    }
  }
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
