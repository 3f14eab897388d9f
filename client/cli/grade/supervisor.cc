#include "client/cli/grade/supervisor.h"

#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <fstream>
#include <map>
#include <sstream>
#include <system_error>
#include <utility>

namespace frustum::cli {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kCensusInterval(20);

struct ProcessUsage {
  pid_t pid, parent, session;
  size_t threads;
  uint64_t resident_bytes;
};

// A process's descendants, and those that have left it but not its session.
std::vector<ProcessUsage> FamilyOf(pid_t root) {
  std::multimap<pid_t, ProcessUsage> by_parent;
  std::vector<ProcessUsage> family;
  std::error_code error;
  for (std::filesystem::directory_iterator it("/proc", error), end; it != end;
       it.increment(error)) {
    const pid_t pid = std::atoi(it->path().filename().c_str());
    if (pid == 0) continue;
    std::string line;
    std::getline(std::ifstream(it->path() / "stat"), line, '\0');
    // The fields of proc(5) from the third on, which follow a name that can hold anything.
    std::istringstream after_name(line.substr(std::min(line.rfind(')') + 4, line.size())));
    std::array<double, 25> field{};
    for (size_t i = 4; i < field.size(); ++i) after_name >> field[i];
    const ProcessUsage usage = {pid, static_cast<pid_t>(field[4]), static_cast<pid_t>(field[6]),
                                static_cast<size_t>(field[20]),
                                static_cast<uint64_t>(field[24]) * getpagesize()};
    if (usage.session == root) {
      family.push_back(usage);
    } else {
      by_parent.emplace(usage.parent, usage);
    }
  }
  for (size_t i = 0; i < family.size(); ++i) {
    for (auto [child, last] = by_parent.equal_range(family[i].pid); child != last; ++child)
      family.push_back(child->second);
  }
  return family;
}

uint64_t BytesIn(const std::filesystem::path& folder) {
  constexpr uint64_t kBytesOfEntry = 4096;
  uint64_t bytes = 0;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator
           it(folder, std::filesystem::directory_options::skip_permission_denied, error),
       end;
       it != end; it.increment(error)) {
    struct stat status {};
    if (lstat(it->path().c_str(), &status) == 0) bytes += kBytesOfEntry + status.st_size;
  }
  return bytes;
}

// Only calls that are safe after a fork in a process with threads.
[[noreturn]] void BecomeProgram(const Supervision& supervision, char** argv, int out, int err) {
  const int nothing = open("/dev/null", O_RDONLY);
  bool ready = setsid() >= 0 && dup2(nothing, STDIN_FILENO) >= 0 && dup2(out, STDOUT_FILENO) >= 0 &&
               dup2(err, STDERR_FILENO) >= 0 && chdir(supervision.folder.c_str()) == 0;
  close_range(STDERR_FILENO + 1, ~0U, 0);
  if (const auto user = supervision.user)
    ready = ready && setgroups(0, nullptr) == 0 && setgid(*user) == 0 && setuid(*user) == 0;
  if (ready && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0) execvp(argv[0], argv);
  _exit(127);
}

class Supervisor {
 public:
  explicit Supervisor(const Supervision& supervision)
      : limits_(supervision), bytes_before_(BytesIn(supervision.folder)) {
    std::vector<std::string> arguments = supervision.arguments;
    std::vector<char*> argv(arguments.size() + 1);
    for (size_t i = 0; i < arguments.size(); ++i) argv[i] = arguments[i].data();
    std::array<int, 2> out{};
    std::array<int, 2> err{};
    if (pipe2(out.data(), O_CLOEXEC) != 0 || pipe2(err.data(), O_CLOEXEC) != 0 ||
        (pid_ = fork()) < 0) {
      throw std::system_error(errno, std::generic_category(), "cannot start a student's program");
    }
    if (pid_ == 0) BecomeProgram(supervision, argv.data(), out[1], err[1]);
    close(out[1]);
    close(err[1]);
    pipes_ = {{{out[0], POLLIN}, {err[0], POLLIN}}};
  }

  ProgramRun Watch() {
    const Clock::time_point start = Clock::now();
    Clock::time_point next_census = start + kCensusInterval;
    // The process is not reaped before the end, so that its id stays its own.
    for (siginfo_t ended{}; run_.limit == ProgramRun::Limit::kNone && ended.si_pid == 0;) {
      ReadOutput(5);
      waitid(P_PID, pid_, &ended, WEXITED | WNOHANG | WNOWAIT);
      if (Clock::now() - start > std::chrono::duration<double>(limits_.seconds))
        run_.limit = ProgramRun::Limit::kTime;
      if (ended.si_pid == 0 && Clock::now() < next_census) continue;
      TakeCensus();
      next_census = Clock::now() + kCensusInterval;
    }
    const std::vector<ProcessUsage> family = FamilyOf(pid_);
    kill(-pid_, SIGKILL);
    for (const ProcessUsage& process : family) kill(process.pid, SIGKILL);
    int status = 0;
    waitpid(pid_, &status, 0);
    run_.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    while (run_.limit == ProgramRun::Limit::kNone && ReadOutput(0)) {
    }
    for (const pollfd& pipe : pipes_) {
      if (pipe.fd >= 0) close(pipe.fd);
    }
    return std::move(run_);
  }

 private:
  // Returns whether there was any.
  bool ReadOutput(int wait_millis) {
    if (poll(pipes_.data(), pipes_.size(), wait_millis) <= 0) return false;
    std::array<char, 1 << 16> buffer;
    for (pollfd& pipe : pipes_) {
      if (pipe.revents == 0) continue;
      const ssize_t count = read(pipe.fd, buffer.data(), buffer.size());
      if (count <= 0) close(std::exchange(pipe.fd, -1));
      (&pipe == pipes_.data() ? run_.out : run_.err)
          .append(buffer.data(), std::max<ssize_t>(count, 0));
    }
    if (run_.out.size() + run_.err.size() > limits_.output_bytes)
      run_.limit = ProgramRun::Limit::kOutput;
    return true;
  }

  void TakeCensus() {
    size_t threads = 0;
    uint64_t resident_bytes = 0;
    for (const ProcessUsage& process : FamilyOf(pid_)) {
      threads += process.threads;
      resident_bytes += process.resident_bytes;
    }
    if (resident_bytes > limits_.memory_bytes) run_.limit = ProgramRun::Limit::kMemory;
    if (threads > limits_.processes) run_.limit = ProgramRun::Limit::kProcesses;
    if (BytesIn(limits_.folder) >= bytes_before_ + limits_.output_bytes)
      run_.limit = ProgramRun::Limit::kOutput;
  }

  const Supervision& limits_;
  const uint64_t bytes_before_;
  pid_t pid_ = 0;
  std::array<pollfd, 2> pipes_{};
  ProgramRun run_;
};

}  // namespace

ProgramRun Supervise(const Supervision& supervision) { return Supervisor(supervision).Watch(); }

}  // namespace frustum::cli
