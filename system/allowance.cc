#include "system/allowance.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

namespace frustum {
namespace {

// One group's own limits. A file that is absent, or says "max" or -1, sets none.
void ApplyGroup(const std::filesystem::path& group, Allowance& allowance) {
  for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
    if (uint64_t bytes = 0; std::ifstream(group / name) >> bytes)
      allowance.memory_bytes = std::min(allowance.memory_bytes, bytes);
  }
  int64_t quota = 0;
  int64_t period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota > 0 && period > 0)
    allowance.processors =
        static_cast<int>(std::min<int64_t>(allowance.processors, (quota + period - 1) / period));
}

}  // namespace

Allowance ReadAllowance(const std::filesystem::path& root) {
  cpu_set_t set;
  Allowance allowance = {sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set) : 1,
                         static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES)) * getpagesize()};
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0)
      allowance.memory_bytes = std::min<uint64_t>(allowance.memory_bytes, limit.rlim_cur);
  }
  // Each line is "number:controllers:path", with no controllers in version 2.
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, path);) {
    std::filesystem::path group = root / "sys/fs/cgroup" / controllers;
    ApplyGroup(group, allowance);
    for (const std::filesystem::path& step : std::filesystem::path(path).relative_path())
      ApplyGroup(group /= step, allowance);
  }
  return allowance;
}

}  // namespace frustum
