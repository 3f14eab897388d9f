#include "server/context/shared_memory.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <cerrno>
#include <stdexcept>
#include <system_error>

namespace frustum::server {

SharedMemory::SharedMemory(int descriptor) {
  if (descriptor < 0) return;
  const auto fault = [&](const std::string& cause) {
    return std::runtime_error(fmt::format("--shared-memory-fd ({}) {}", descriptor, cause));
  };
  const int seals = fcntl(descriptor, F_GET_SEALS);
  if (seals < 0) throw fault("is not the descriptor of an inherited memfd");
  if ((seals & F_SEAL_SHRINK) == 0 && fcntl(descriptor, F_ADD_SEALS, F_SEAL_SHRINK) != 0)
    throw fault("cannot be sealed against shrinking; make the memfd with MFD_ALLOW_SEALING");
  struct stat file {};
  if (fstat(descriptor, &file) != 0 || file.st_size == 0)
    throw fault("is empty; give the memfd its size before the server starts");
  const auto size = static_cast<size_t>(file.st_size);
  void* start = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
  if (start == MAP_FAILED)
    throw fault("cannot be mapped for writing: " + std::generic_category().message(errno));
  bytes_ = {static_cast<std::byte*>(start), size};
  fcntl(descriptor, F_SETFD, FD_CLOEXEC);
  // A core dump would otherwise give memory to every page that was never used.
  madvise(start, size, MADV_DONTDUMP);
}

SharedMemory::~SharedMemory() {
  if (!bytes_.empty()) munmap(bytes_.data(), bytes_.size());
}

}  // namespace frustum::server
