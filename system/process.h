// The one way in which Frustum starts another program.
#pragma once

#include <linux/filter.h>
#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "system/descriptor.h"

namespace frustum {

struct ProcessOptions {
  // Stand for descriptors in `input`, `output` and `errors`.
  static constexpr int kInherited = -1;
  static constexpr int kNowhere = -2;

  // The first is the program. It is looked up in PATH unless it has a slash.
  std::vector<std::string> arguments;
  // Entries of the form NAME=VALUE. Default: this process's.
  std::optional<std::vector<std::string>> environment;
  // Where it starts. Default: where this process is.
  std::filesystem::path folder;

  // Its standard streams.
  int input = kInherited, output = kInherited, errors = kInherited;
  // Whether it is kept from descriptors that this process has left open across exec.
  bool closes_other_descriptors = false;

  // Its user and its only group, in place of this process's. It takes root to set it.
  std::optional<uid_t> user;
  // It and all that it starts are held to this Landlock ruleset, and to this seccomp program.
  int landlock_ruleset = -1;
  std::vector<sock_filter> seccomp_program;
  // Keeps the terminal's signals from it, and makes it the leader of a process group.
  bool own_session = false;
  // Has it killed when the thread that started it ends, however that ends.
  bool dies_with_thread = false;
};

// How a process ended.
struct ProcessEnd {
  // As a shell gives it: the exit status, or 128 plus the signal.
  int ShellStatus() const { return signal != 0 ? 128 + signal : exit_status; }

  int exit_status = 0;
  int signal = 0;  // The one that ended it, or 0 if it exited.
  // Resident, in the process or in the largest child that it waited for.
  uint64_t peak_bytes = 0;
};

// A child process that is killed with this object, unless it has been waited for. It starts with no
// signal blocked. Starting one copies no memory, and so is quick however large this process is.
class Process {
 public:
  // Returns once the program runs. Throws a std::system_error, "cannot start PROGRAM: CAUSE".
  explicit Process(const ProcessOptions& options);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  // The id stays this process's own, even after its end, until Wait or Kill is called.
  pid_t pid() const { return pid_; }
  bool HasEnded() const;

  // Each may be called again, and then gives the same answer.
  ProcessEnd Wait();
  ProcessEnd Kill();

 private:
  pid_t pid_;
  std::optional<ProcessEnd> end_;
};

// This process's environment, for ProcessOptions.
std::vector<std::string> CurrentEnvironment();

// The path of a file in the folder of the running program, whether or not there is one.
std::filesystem::path BesideThisProgram(const std::string& name);

// The first program of that name in the folders of PATH.
std::optional<std::filesystem::path> FindInPath(const std::string& name);

}  // namespace frustum
