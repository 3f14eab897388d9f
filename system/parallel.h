#pragma once

#include <cstddef>
#include <functional>

namespace frustum {

// Calls `work` with each number below `count`, in rising order, on up to `threads` threads. After
// an exception no more calls start, and it is thrown again here.
void InParallel(size_t count, int threads, const std::function<void(size_t)>& work);

// Those that this process may run on.
int UsableProcessors();

}  // namespace frustum
