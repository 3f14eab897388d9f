#include "system/census.h"

#include <sys/fsuid.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <map>
#include <sstream>

namespace frustum {
namespace {

namespace fs = std::filesystem;

// The fields of a `stat` file, numbered as in proc(5).
struct ProcessStat {
  enum Field {
    kParent = 4,
    kSession = 6,
    kUserTicks = 14,
    kSystemTicks,
    kChildUserTicks,
    kChildSystemTicks,
    kThreads = 20,
    kResidentPages = 24
  };

  explicit ProcessStat(const fs::path& folder) : pid(std::atoi(folder.filename().c_str())) {
    std::string line;
    std::getline(std::ifstream(folder / "stat"), line, '\0');
    // The name comes before the state, and can hold anything.
    std::istringstream after_name(line.substr(line.rfind(')') + 1));
    after_name >> state;
    for (size_t i = kParent; i < field.size(); ++i) after_name >> field[i];
  }

  pid_t pid;
  char state = 0;
  std::array<int64_t, kResidentPages + 1> field{};
};

std::vector<ProcessStat> StatsIn(const fs::path& folder) {
  std::vector<ProcessStat> stats;
  std::error_code error;
  for (fs::directory_iterator it(folder, error), end; !error && it != end; it.increment(error)) {
    if (std::atoi(it->path().filename().c_str()) != 0) stats.emplace_back(it->path());
  }
  return stats;
}

fs::path FolderOfProcess(pid_t pid) { return "/proc/" + std::to_string(pid); }

bool HasRunnableThread(const ProcessStat& process) {
  if (process.state == 'R' || process.field[ProcessStat::kThreads] == 1)
    return process.state == 'R';
  for (const ProcessStat& thread : StatsIn(FolderOfProcess(process.pid) / "task")) {
    if (thread.state == 'R') return true;
  }
  return false;
}

}  // namespace

std::set<uid_t> UsersOfProcesses() {
  std::set<uid_t> users;
  std::error_code error;
  for (fs::directory_iterator it("/proc", error), end; !error && it != end; it.increment(error)) {
    if (std::atoi(it->path().filename().c_str()) == 0) continue;
    std::ifstream status(it->path() / "status");
    for (std::string line; std::getline(status, line);) {
      if (!line.starts_with("Uid:")) continue;
      users.insert(static_cast<uid_t>(std::strtoul(line.c_str() + 4, nullptr, 10)));
      break;
    }
  }
  return users;
}

Census TakeCensus(pid_t leader) {
  using enum ProcessStat::Field;
  std::multimap<int64_t, ProcessStat> by_parent;
  std::vector<ProcessStat> family;
  for (const ProcessStat& process : StatsIn("/proc")) {
    if (process.field[kSession] == leader) {
      family.push_back(process);
    } else {
      by_parent.emplace(process.field[kParent], process);
    }
  }
  for (size_t i = 0; i < family.size(); ++i) {
    for (auto [child, last] = by_parent.equal_range(family[i].pid); child != last; ++child)
      family.push_back(child->second);
  }

  Census census;
  int64_t ticks = 0;
  for (const ProcessStat& process : family) {
    census.processes.push_back(process.pid);
    census.threads += process.field[kThreads];
    census.resident_bytes += process.field[kResidentPages] * getpagesize();
    census.runnable = census.runnable || HasRunnableThread(process);
    for (const auto kind : {kUserTicks, kSystemTicks, kChildUserTicks, kChildSystemTicks})
      ticks += process.field[kind];
  }
  census.processor_seconds = static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK));
  return census;
}

uint64_t ProportionalBytes(const Census& census, std::optional<uid_t> user) {
  // In a container even root may see only its own processes' maps. These ids are this thread's
  // alone.
  const int own_group = user ? setfsgid(*user) : 0;
  const int own_user = user ? setfsuid(*user) : 0;
  uint64_t bytes = 0;
  for (const pid_t pid : census.processes) {
    std::ifstream summary(FolderOfProcess(pid) / "smaps_rollup");
    std::string word;
    while (summary >> word && word != "Pss:") {
    }
    // A process that hides its maps gets no discount.
    uint64_t kib = 0;
    bytes += summary >> kib ? kib << 10
                            : ProcessStat(FolderOfProcess(pid)).field[ProcessStat::kResidentPages] *
                                  getpagesize();
  }
  if (user) {
    setfsuid(own_user);
    setfsgid(own_group);
  }
  return bytes;
}

uint64_t BytesIn(const fs::path& folder, std::optional<uid_t> owner) {
  constexpr uint64_t kBytesOfEntry = 4096;
  uint64_t bytes = 0;
  std::error_code error;
  for (fs::recursive_directory_iterator
           it(folder, fs::directory_options::skip_permission_denied, error),
       end;
       !error && it != end; it.increment(error)) {
    struct stat status {};
    if (lstat(it->path().c_str(), &status) == 0 && status.st_uid == owner.value_or(status.st_uid))
      bytes += kBytesOfEntry + status.st_size;
  }
  return bytes;
}

}  // namespace frustum
