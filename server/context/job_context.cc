#include "server/context/job_context.h"

namespace frustum::server {

void JobContext::Hold(size_t bytes) {
  whole_ != nullptr ? whole_->Hold(bytes) : TakeFromBudget(bytes);
  const size_t held = held_bytes_ += bytes;
  size_t most = most_held_bytes_;
  while (most < held && !most_held_bytes_.compare_exchange_weak(most, held)) {
  }
}

void JobContext::TakeFromBudget(size_t bytes) {
  MemoryBudget& budget = resources.memory;
  if (bytes > budget.capacity() - held_bytes_) {
    throw RequestError(grpc::RESOURCE_EXHAUSTED,
                       fmt::format("the request needs at least {} MiB, and the server has {} MiB "
                                   "for all; see its --request-memory-mib",
                                   ((held_bytes_ + bytes) >> 20) + 1, budget.capacity() >> 20));
  }
  while (!budget.Take(bytes)) {
    ThrowIfStopped();
    if (make_room_ && make_room_(bytes)) continue;
    throw RequestError::Retryable(grpc::RESOURCE_EXHAUSTED,
                                  "other requests have the server's memory; try again");
  }
  resources.workspaces.Trim();
}

void JobContext::Release(size_t bytes) {
  held_bytes_ -= bytes;
  whole_ != nullptr ? whole_->Release(bytes) : resources.memory.GiveBack(bytes);
}

void JobContext::ReleaseAll() {
  Release(held_bytes_);
  if (whole_ == nullptr) resources.assets.SettleWithRequests();
}

std::shared_ptr<const void> JobContext::FindOrDeriveAny(const std::string& key,
                                                        const std::function<Derived()>& make) {
  std::optional<Asset> asset = resources.assets.Find(key);
  if (!asset) {
    const Asset made = std::make_shared<const Derived>(make());
    // Another request may have made the same meanwhile, and then that is the one that is counted.
    if (resources.assets.Insert(key, made)) asset = resources.assets.Find(key);
    if (!asset) {
      Hold(ResidentBytes(made));
      asset = made;
    }
  }
  // The pointer shares in the cache's entry, which is how the cache knows that it is in use.
  const auto& derived = std::get<std::shared_ptr<const Derived>>(*asset);
  return {derived, derived->content.get()};
}

}  // namespace frustum::server
