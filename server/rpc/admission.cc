#include "server/rpc/admission.h"

#include <algorithm>
#include <map>
#include <vector>

namespace frustum::server {
namespace {

// A call that has waited so long for its caller is the first to go. Otherwise the newest is, which
// loses the least work.
constexpr auto kIdleEnoughToGoFirst = std::chrono::seconds(1);
constexpr auto kMostWaitForDisplaced = std::chrono::milliseconds(250);

struct Holding {
  const Admission::Tenant* tenant;
  size_t amount;
};

// By group, what the groups of one level hold.
std::map<size_t, size_t> SumsAt(size_t level, const std::vector<Holding>& holdings) {
  std::map<size_t, size_t> sums;
  for (const auto& [tenant, amount] : holdings) sums[tenant->caller.groups[level]] += amount;
  return sums;
}

void KeepGroup(size_t level, size_t group, std::vector<Holding>& holdings) {
  std::erase_if(holdings,
                [&](const Holding& h) { return h.tenant->caller.groups[level] != group; });
}

// Keeps the holdings of the group that holds the most, and returns their sum. Requires some.
size_t KeepLargestGroup(size_t level, std::vector<Holding>& holdings) {
  const std::map<size_t, size_t> sums = SumsAt(level, holdings);
  const auto [group, sum] =
      *std::ranges::max_element(sums, {}, [](const auto& entry) { return entry.second; });
  KeepGroup(level, group, holdings);
  return sum;
}

Holding FirstToGo(const std::vector<Holding>& newest_first) {
  const Holding idlest =
      std::ranges::max(newest_first, {}, [](const Holding& h) { return h.tenant->idle_time(); });
  return idlest.tenant->idle_time() >= kIdleEnoughToGoFirst ? idlest : newest_first.front();
}

}  // namespace

bool Admission::Enter(const Tenant& tenant) {
  const std::scoped_lock lock(mutex_);
  if (seated_.size() >= seats_ &&
      Displace(tenant.caller, 1, [](const Tenant&) { return 1; }) == nullptr)
    return false;
  seated_.push_front(&tenant);
  return true;
}

void Admission::Leave(const Tenant& tenant) {
  const std::scoped_lock lock(mutex_);
  seated_.remove(&tenant);
  if (displaced_.remove(&tenant) != 0) left_.notify_all();
}

bool Admission::MakeRoomInMemory(const Tenant& tenant, size_t bytes) {
  std::unique_lock lock(mutex_);
  const Tenant* leaving =
      Displace(tenant.caller, bytes, [](const Tenant& other) { return other.held_bytes(); });
  return leaving != nullptr && left_.wait_for(lock, kMostWaitForDisplaced, [&] {
    return std::ranges::count(displaced_, leaving) == 0;
  });
}

const Admission::Tenant* Admission::Displace(const Caller& caller, size_t more,
                                             const Weigh& weigh) {
  // The calls that share the caller's groups above the level that is being looked at.
  std::vector<Holding> peers;
  for (const Tenant* tenant : seated_) {
    if (const size_t amount = weigh(*tenant); amount != 0) peers.push_back({tenant, amount});
  }
  for (size_t level = 0; level < Caller::kLevels && !peers.empty(); ++level) {
    const size_t own = SumsAt(level, peers)[caller.groups[level]];
    std::vector<Holding> largest = peers;
    const size_t most = KeepLargestGroup(level, largest);
    for (size_t inner = level + 1; inner < Caller::kLevels; ++inner)
      KeepLargestGroup(inner, largest);
    if (const auto [tenant, amount] = FirstToGo(largest); most - amount >= own + more) {
      seated_.remove(tenant);
      displaced_.push_front(tenant);
      tenant->displace();
      return tenant;
    }
    KeepGroup(level, caller.groups[level], peers);
  }
  return nullptr;
}

}  // namespace frustum::server
