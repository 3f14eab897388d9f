#pragma once

#include <sys/resource.h>

#include <algorithm>
#include <cstdint>

namespace frustum {

// Makes this process's allocations fail past a size, until the object is gone. A size of 0 is none.
class MemoryCap {
 public:
  explicit MemoryCap(uint64_t bytes) {
    getrlimit(RLIMIT_DATA, &before_);
    if (bytes != 0) Set(bytes);
  }
  MemoryCap(const MemoryCap&) = delete;
  MemoryCap& operator=(const MemoryCap&) = delete;
  ~MemoryCap() { setrlimit(RLIMIT_DATA, &before_); }

  void Set([[maybe_unused]] uint64_t bytes) const {
    // Sanitizers map terabytes for themselves.
#ifndef FRUSTUM_SANITIZED
    const rlimit limit = {std::min<rlim_t>(bytes, before_.rlim_cur), before_.rlim_max};
    setrlimit(RLIMIT_DATA, &limit);
#endif
  }

 private:
  rlimit before_{};
};

}  // namespace frustum
