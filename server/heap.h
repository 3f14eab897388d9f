#pragma once

#include <malloc.h>

namespace frustum::server {

// The first touch of fresh memory costs more than most of what is then done with it. So buffers the
// size of an image are kept for the next request, and only larger ones go back to the system.
inline void KeepFreedMemory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

}  // namespace frustum::server
