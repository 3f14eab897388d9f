// What this process may use of its machine, which in a container is less than the machine has.
#pragma once

#include <cstdint>
#include <filesystem>

namespace frustum {

struct Allowance {
  int processors;
  uint64_t memory_bytes;
};

// The least of the hardware, the processor affinity, the address-space limit, and the limits of the
// process's control groups and their parents, of version 1 or 2. /proc and /sys are under `root`.
Allowance ReadAllowance(const std::filesystem::path& root = "/");

}  // namespace frustum
