#include "client/formats/files/files.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "client/formats/files/failure.h"
#include "client/formats/files/input_guard.h"
#include "client/formats/files/local_files.h"

namespace frustum::client {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void Cannot(const char* verb, const fs::path& path, int error = errno) {
  BadInput("{}: cannot {}: {}", path.string(), verb, std::generic_category().message(error));
}

fs::path FolderOf(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

}  // namespace

void CheckReadable(const fs::path& path) {
  if (IsOutOfReach(path))
    BadInput("{}: cannot read: it is not among the uploaded files", path.string());
  if (access(path.c_str(), R_OK) != 0) Cannot("read", path);
  if (fs::is_directory(path)) Cannot("read", path, EISDIR);
  if (fs::is_character_file(path) || fs::is_block_file(path))
    BadInput("{}: cannot read: it is a device", path.string());
  InputGuard::NoteRead(path);
}

std::string ReadFile(const fs::path& path) {
  CheckReadable(path);
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file) Cannot("read", path);
  std::string bytes;
  std::error_code unknown;
  if (const uintmax_t size = fs::file_size(path, unknown); !unknown) bytes.reserve(size);
  std::array<char, 1 << 16> buffer;
  while (const size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get()))
    bytes.append(buffer.data(), count);
  if (std::ferror(file.get()) != 0) Cannot("read", path);
  return bytes;
}

void CheckWritable(const fs::path& path) {
  InputGuard::CheckNotRead(path);
  if (access(FolderOf(path).c_str(), W_OK | X_OK) != 0) {
    if (errno != ENOENT) Cannot("write", path);
    BadInput("{}: cannot write: there is no folder {}; make it first", path.string(),
             Quoted(FolderOf(path).string()));
  }
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (!fs::status_known(status)) Cannot("write", path, error.value());
  if (fs::exists(status) && !fs::is_regular_file(status))
    BadInput("{}: cannot write: it is not a regular file", path.string());
}

std::string ExtensionOf(const fs::path& path) {
  std::string extension = path.extension();
  std::ranges::transform(extension, extension.begin(),
                         [](unsigned char c) { return std::tolower(c); });
  return extension;
}

bool StaysInside(const fs::path& name) {
  return name.is_relative() && std::ranges::find(name, "..") == name.end();
}

StagedFile::StagedFile(const fs::path& path) : path_(path) {
  static std::atomic<int> files_made = 0;
  CheckWritable(path);
  // Write through a symbolic link, as other tools do, instead of replacing it.
  std::error_code ignored;
  target_ = fs::is_symlink(path, ignored) ? fs::weakly_canonical(path, ignored) : path;
  temporary_ = FolderOf(target_) / fmt::format(".frustum-{}-{}.tmp", getpid(), files_made++);
  // An anonymous file leaves nothing behind even if the process is killed, but not every file
  // system has them.
  if (access("/proc/self/fd", X_OK) == 0)
    descriptor_ = open(FolderOf(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  named_ = descriptor_ < 0;
  if (named_) descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor_ < 0) Cannot("write", path_);
}

StagedFile::~StagedFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (named_) unlink(temporary_.c_str());
}

void StagedFile::Write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) Cannot("write", path_);
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
}

void StagedFile::Commit() {
  const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
  if (!named_ &&
      linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0)
    Cannot("write", path_);
  named_ = true;
  if (close(std::exchange(descriptor_, -1)) != 0 ||
      rename(temporary_.c_str(), target_.c_str()) != 0)
    Cannot("write", path_);
  named_ = false;
}

void WriteFile(const fs::path& path, std::string_view bytes) {
  StagedFile file(path);
  file.Write(bytes);
  file.Commit();
}

}  // namespace frustum::client
