// How many servers answer at an address, which only their answers can tell: it may be a proxy's.
#pragma once

#include <atomic>
#include <thread>

#include "client/library/caller.h"

namespace frustum {

// Asks until a run of answers has brought no new server. It is at least 1.
int CountAnsweringReplicas(Caller& caller, const Bounds& bounds);

// Keeps count of the replicas while a job runs.
//
// Its calls also have gRPC read from the connections. A stream's reader may be busy for long, and
// the answer to a keepalive ping would otherwise lie unread until its time was up.
class ReplicaWatch {
 public:
  // `count` is the number at the start.
  ReplicaWatch(Caller& caller, int count);

  // The most that there have been at once.
  int most() const { return most_; }

 private:
  std::atomic<int> most_;
  std::jthread thread_;
};

}  // namespace frustum
