// What a program and all that it has started are using, as proc(5) tells it.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>
#include <vector>

namespace frustum {

struct Census {
  std::vector<pid_t> processes;
  size_t threads = 0;
  // A page that several of them have counts for each.
  uint64_t resident_bytes = 0;
  // With that of the children that they have waited for.
  double processor_seconds = 0;
  // Whether any thread is running, or is waiting for a processor.
  bool runnable = false;
};

// Of a session's leader: all in its session, and all their descendants.
Census TakeCensus(pid_t leader);

// As `resident_bytes`, but with each page counted once. It takes far longer. `user` is theirs, if
// it is not this process's.
uint64_t ProportionalBytes(const Census& census, std::optional<uid_t> user);

// The real user ids of all processes, with those that have ended and not yet been waited for.
std::set<uid_t> UsersOfProcesses();

// Of all that is in a folder, or of what one user has in it. Each entry counts for a block too.
uint64_t BytesIn(const std::filesystem::path& folder, std::optional<uid_t> owner = {});

}  // namespace frustum
