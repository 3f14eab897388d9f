#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace frustum {

// For memory that is about to be written for the first time. In a virtual machine, huge pages make
// that many times quicker. The system may ignore the advice.
inline void PreferHugePages(void* start, size_t bytes) {
  constexpr uintptr_t kHugePage = 2 << 20;
  const size_t skipped = -reinterpret_cast<uintptr_t>(start) % kHugePage;
  if (bytes >= skipped + kHugePage)
    madvise(static_cast<char*>(start) + skipped, (bytes - skipped) & -kHugePage, MADV_HUGEPAGE);
}

}  // namespace frustum
