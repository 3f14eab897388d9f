#include "client/web/uploads/walls.h"

#include <absl/strings/str_split.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <atomic>
#include <csignal>
#include <set>
#include <thread>

#include "client/classroom/sandbox/landlock.h"
#include "client/classroom/sandbox/seccomp.h"
#include "system/process.h"

namespace frustum::client::web {
namespace {

// Between the thread that confines the process and the signal handlers of the others.
std::atomic<int> ruleset_for_threads;
std::atomic<pid_t> last_confined_thread;

void ConfineThisThread(int /*signal*/ = 0) {
  const int error_before = errno;
  if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
      syscall(SYS_landlock_restrict_self, ruleset_for_threads.load(), 0) != 0)
    _exit(EXIT_FAILURE);
  last_confined_thread = gettid();
  errno = error_before;
}

// Landlock binds only the thread that asks for it, and gRPC has started others. So each is made to
// ask by a signal, until a pass finds none that is new.
void ConfineOtherThreads() {
  struct sigaction action {};
  action.sa_handler = ConfineThisThread;
  action.sa_flags = SA_RESTART;
  sigaction(SIGUSR1, &action, nullptr);
  std::set<pid_t> confined = {gettid()};
  for (size_t before = 0; std::exchange(before, confined.size()) != confined.size();) {
    for (const auto& entry : std::filesystem::directory_iterator("/proc/self/task")) {
      const pid_t thread = std::stoi(entry.path().filename());
      if (!confined.insert(thread).second) continue;
      for (int signal = SIGUSR1; last_confined_thread != thread; signal = 0) {
        if (tgkill(getpid(), thread, signal) != 0) break;  // It has ended.
        std::this_thread::sleep_for(std::chrono::microseconds(20));
      }
    }
  }
}

// frustum-import, and the libraries that it loads.
std::vector<std::filesystem::path> FilesOfImporter() {
  std::vector<std::filesystem::path> paths = {"/lib",
                                              "/lib64",
                                              "/usr/lib",
                                              "/usr/lib64",
                                              "/usr/local/lib",
                                              "/etc/ld.so.cache",
                                              BesideThisProgram("frustum-import")};
  if (const auto found = FindInPath("frustum-import")) paths.push_back(*found);
  if (const char* folders = std::getenv("LD_LIBRARY_PATH")) {
    for (const absl::string_view folder : absl::StrSplit(folders, ':', absl::SkipEmpty()))
      paths.emplace_back(std::string(folder));
  }
#ifdef FRUSTUM_SANITIZED
  paths.emplace_back("/proc");
#endif
  return paths;
}

}  // namespace

void ConfineThisProcess(const std::vector<std::filesystem::path>& folders) {
  std::vector<sock_filter> filter = SeccompProgram(LandlockVersion(), /*shares_user=*/true);
  const Descriptor ruleset = LandlockRulesetForFiles(FilesOfImporter(), folders);
  ruleset_for_threads = ruleset.get();
  ConfineOtherThreads();
  ConfineThisThread();
  const sock_fprog program = {static_cast<uint16_t>(filter.size()), filter.data()};
  if (syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_TSYNC, &program) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot apply a seccomp filter");
}

}  // namespace frustum::client::web
