#include "server/context/job_context.h"

namespace frustum::server {

void JobContext::Hold(size_t bytes) {
  MemoryBudget& budget = resources.memory;
  if (bytes > budget.capacity() - held_bytes_) {
    throw RequestError(grpc::RESOURCE_EXHAUSTED,
                       fmt::format("the request needs at least {} MiB, and the server has {} MiB "
                                   "for all; see its --request-memory-mib",
                                   ((held_bytes_ + bytes) >> 20) + 1, budget.capacity() >> 20));
  }
  if (!budget.Take(bytes))
    throw RequestError::Retryable(grpc::RESOURCE_EXHAUSTED,
                                  "other requests have the server's memory; try again");
  most_held_bytes_ = std::max(most_held_bytes_, held_bytes_ += bytes);
}

void JobContext::Release(size_t bytes) {
  held_bytes_ -= bytes;
  resources.memory.GiveBack(bytes);
}

void JobContext::Expect(uint64_t work) {
  if ((work_ += work) > kMostShortWork && before_long_work_) before_long_work_();
  ThrowIfStopped();
}

}  // namespace frustum::server
