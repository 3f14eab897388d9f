#include "client/web/http/spool.h"

#include <sys/mman.h>

#include <cstdlib>
#include <filesystem>

#include "client/web/http/message.h"
#include "client/web/log.h"

namespace frustum::client::web {
namespace {

[[noreturn]] void RefuseForDisk() {
  Log("cannot use a temporary file: " + std::generic_category().message(errno));
  throw HttpError(503, "the server has no room for this now; try again in a moment");
}

}  // namespace

void DiskClaim::Add(size_t bytes) {
  bytes_ += static_cast<int64_t>(bytes);
  if ((room_ -= static_cast<int64_t>(bytes)) < 0)
    throw HttpError(503, "too many bytes are on their way at once; try again in a moment");
}

Descriptor OpenUnnamedFile() {
  std::error_code ignored;
  const std::filesystem::path folder = std::filesystem::temp_directory_path(ignored);
  Descriptor file(open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600));
  if (file.get() >= 0) return file;
  // Not every file system has such files.
  std::string name = folder / "frustum-XXXXXX";
  file = Descriptor(mkostemp(name.data(), O_CLOEXEC));
  if (file.get() < 0) RefuseForDisk();
  unlink(name.c_str());
  return file;
}

void AppendTo(const Descriptor& file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = TEMP_FAILURE_RETRY(write(file.get(), bytes.data(), bytes.size()));
    if (written < 0) RefuseForDisk();
    bytes.remove_prefix(written);
  }
}

Spool::~Spool() {
  if (mapping_ != nullptr) munmap(mapping_, size_);
}

void Spool::Append(std::string_view bytes) {
  size_ += bytes.size();
  // Gathering also keeps a body in tiny chunks from costing a system call for each.
  if (memory_.size() + bytes.size() <= kLargestInMemory) {
    memory_ += bytes;
    return;
  }
  if (file_.get() < 0) file_ = OpenUnnamedFile();
  MoveToFile(bytes);
}

void Spool::MoveToFile(std::string_view more) {
  claim_.Add(memory_.size() + more.size());
  AppendTo(file_, memory_);
  AppendTo(file_, more);
  std::string().swap(memory_);
}

std::string_view Spool::Bytes() {
  if (file_.get() < 0) return memory_;
  if (mapping_ == nullptr) {
    MoveToFile({});
    void* const mapping = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, file_.get(), 0);
    if (mapping == MAP_FAILED) RefuseForDisk();
    mapping_ = mapping;
  }
  return {static_cast<const char*>(mapping_), size_};
}

}  // namespace frustum::client::web
