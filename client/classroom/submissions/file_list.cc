#include "client/classroom/submissions/file_list.h"

#include <absl/strings/match.h>
#include <archive.h>
#include <archive_entry.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <memory>

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/utf8_locale.h"

namespace frustum::client {
namespace {

namespace fs = std::filesystem;

constexpr uint64_t kLargestFile = uint64_t{256} << 20;
constexpr const char* kTooLarge = "is larger than 256 MiB";
constexpr const char* kNotRegular = "is a link or a device, and not a file";

bool IsLitter(const fs::path& name) {
  return std::ranges::any_of(name, [](const std::string& part) {
    return part == "__MACOSX" || part == ".DS_Store" || part == ".git" || part == "Thumbs.db" ||
           part == "desktop.ini" || part == ".ipynb_checkpoints" || part.starts_with("._");
  });
}

void ListInto(const fs::path& folder, const std::string& prefix, std::vector<ListedFile>& files) {
  constexpr int kDeepestFolder = 40;
  std::error_code error;
  for (fs::directory_iterator it(folder, error), end; !error && it != end; it.increment(error)) {
    const std::string name = prefix + it->path().filename().string();
    if (IsLitter(it->path().filename())) continue;
    std::error_code ignored;
    const fs::file_status status = it->symlink_status(ignored);
    if (fs::is_directory(status) && std::ranges::count(name, '/') < kDeepestFolder) {
      files.push_back({name + "/"});
      ListInto(it->path(), name + "/", files);
    } else if (!fs::is_regular_file(status)) {
      files.push_back({name, {}, kNotRegular});
    } else if (access(it->path().c_str(), R_OK) != 0) {
      files.push_back({name, {}, "cannot be read by the user who grades", true});
    } else {
      files.push_back(it->file_size(ignored) > kLargestFile ? ListedFile{name, {}, kTooLarge, true}
                                                            : ListedFile{name, it->path()});
    }
  }
  if (error) files.push_back({prefix + ".", {}, "cannot be read: " + error.message(), true});
}

std::string NameOfEntry(archive_entry* entry) {
  const char* given = archive_entry_pathname(entry);
  std::string name = given != nullptr ? given : "a file with an unreadable name";
  std::ranges::replace(name, '\\', '/');
  if (archive_entry_filetype(entry) == AE_IFDIR) name += '/';
  return fs::path(name).lexically_normal();
}

std::string ErrorOf(archive* reader) {
  const char* message = archive_error_string(reader);
  return std::string("is damaged or locked: ") + (message != nullptr ? message : "it ends early");
}

// Stops once more than `most` bytes are read. Returns how many were.
uint64_t CopyEntry(archive* reader, uint64_t most, ListedFile& file) {
  std::ofstream out(file.path, std::ios::binary);
  std::array<char, 1 << 16> buffer;
  uint64_t size = 0;
  for (la_ssize_t count = 1; count > 0 && size <= most; size += std::max<la_ssize_t>(count, 0)) {
    count = archive_read_data(reader, buffer.data(), buffer.size());
    if (count < 0) file.trouble = ErrorOf(reader);
    if (count > 0) out.write(buffer.data(), count);
  }
  if (!out.flush())
    ServiceFailed("{}: cannot write; is the disk full? TMPDIR chooses another", file.path.string());
  file.our_fault = size > most;
  if (size > most) file.trouble = kTooLarge;
  if (!file.trouble.empty()) fs::remove(std::exchange(file.path, {}));
  return size;
}

}  // namespace

std::vector<ListedFile> ListFolder(const fs::path& folder) {
  std::vector<ListedFile> files;
  ListInto(folder, "", files);
  std::ranges::sort(files, {}, &ListedFile::name);
  return files;
}

std::string WithoutArchiveExtension(const std::string& name) {
  for (const std::string extension :
       {".zip", ".tar.gz", ".tar.bz2", ".tar.xz", ".tar", ".tgz", ".7z", ".rar"}) {
    if (absl::EndsWithIgnoreCase(name, extension))
      return name.substr(0, name.size() - extension.size());
  }
  return name;
}

bool IsArchive(const std::string& name) { return WithoutArchiveExtension(name) != name; }

std::vector<ListedFile> Unpacker::Unpack(ListedFile& packed) {
  const Utf8Locale locale;
  const std::unique_ptr<archive, int (*)(archive*)> owner(archive_read_new(), archive_read_free);
  archive* reader = owner.get();
  for (const auto support : {archive_read_support_format_zip, archive_read_support_format_tar,
                             archive_read_support_format_7zip, archive_read_support_format_rar,
                             archive_read_support_format_rar5, archive_read_support_filter_gzip,
                             archive_read_support_filter_bzip2, archive_read_support_filter_xz}) {
    support(reader);
  }
  std::vector<ListedFile> files;
  int state = archive_read_open_filename(reader, packed.path.c_str(), 1 << 16);
  for (archive_entry* entry = nullptr; state == ARCHIVE_OK || state == ARCHIVE_WARN;) {
    state = archive_read_next_header(reader, &entry);
    if (state != ARCHIVE_OK && state != ARCHIVE_WARN) break;
    ListedFile listed = {NameOfEntry(entry)};
    // To skip an entry can take as long as to unpack it.
    auto size = static_cast<uint64_t>(std::max<la_int64_t>(archive_entry_size(entry), 0));
    if (!StaysInside(listed.name)) {
      listed.trouble = "has a path that leads out of the archive";
    } else if (!listed.IsFolder() && (archive_entry_filetype(entry) != AE_IFREG ||
                                      archive_entry_hardlink(entry) != nullptr)) {
      listed.trouble = kNotRegular;
    } else if (size > std::min(kLargestFile, bytes_left_)) {
      listed.trouble = kTooLarge;
      listed.our_fault = true;
    } else if (!listed.IsFolder() && !IsLitter(listed.name)) {
      listed.path = folder_ / std::to_string(files_left_);
      size = CopyEntry(reader, std::min(kLargestFile, bytes_left_), listed);
      if (listed.trouble.empty() && (archive_entry_perm(entry) & 0100) != 0)
        fs::permissions(listed.path, fs::perms::owner_all);
    }
    if (size > bytes_left_ || files_left_ == 0) {
      packed.trouble = "unpacks to more than is allowed";
      packed.our_fault = true;
      break;
    }
    bytes_left_ -= size;
    --files_left_;
    if (!IsLitter(listed.name) && listed.name != "." && listed.name != "./")
      files.push_back(std::move(listed));
  }
  if (packed.trouble.empty() && state != ARCHIVE_EOF) packed.trouble = ErrorOf(reader);
  std::ranges::stable_sort(files, {}, &ListedFile::name);
  return files;
}

}  // namespace frustum::client
