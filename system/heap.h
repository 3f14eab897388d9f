#pragma once

#include <malloc.h>

#include <cstdlib>

#include "system/huge_pages.h"

namespace frustum {

inline constexpr int kLargestKeptAllocation = 32 << 20;

// The first touch of fresh memory costs more than most of what is then done with it. So buffers the
// size of an image are kept for the next request, and only larger ones go back to the system.
inline void KeepFreedMemory([[maybe_unused]] int threads = 1) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, kLargestKeptAllocation);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  // Each arena keeps its own freed memory.
  mallopt(M_ARENA_MAX, threads + 1);
#endif
}

// PreferHugePages for what this thread allocates next. Requires KeepFreedMemory.
inline void PrepareHeapOfThread() {
  constexpr size_t kBytes = 30 << 20;
  void* room = std::malloc(kBytes);
  if (room != nullptr) PreferHugePages(room, kBytes);
  std::free(room);
}

inline void ReturnFreedMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace frustum
