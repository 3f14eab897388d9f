#include "system/process.h"

#include <linux/close_range.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <csignal>
#include <cstdlib>
#include <sstream>

#include "system/precondition.h"

namespace frustum {
namespace {

// All that the child needs, made beforehand since the child may not allocate.
struct Launch {
  const ProcessOptions& options;
  const char* program;
  char* const* arguments;
  char* const* environment;
  pid_t parent;
  int failure_pipe;  // Gets an errno value, or is closed by the exec.
};

std::vector<char*> PointersTo(const std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (size_t i = 0; i < words.size(); ++i) pointers[i] = const_cast<char*>(words[i].c_str());
  return pointers;
}

bool Redirect(int from, int stream) {
  if (from == ProcessOptions::kInherited) return true;
  if (from == ProcessOptions::kNowhere) from = open("/dev/null", O_RDWR | O_CLOEXEC);
  // dup2 onto itself would leave the descriptor to be closed by the exec.
  return from == stream ? fcntl(stream, F_SETFD, 0) == 0 : dup2(from, stream) >= 0;
}

void CloseOtherDescriptorsAtExec() {
  if (close_range(STDERR_FILENO + 1, ~0U, CLOSE_RANGE_CLOEXEC) == 0) return;
  // Kernels before 5.11, and some containers' filters, refuse that call.
  constexpr int kMostDescriptors = 1 << 16;
  for (int number = STDERR_FILENO + 1; number < kMostDescriptors; ++number)
    fcntl(number, F_SETFD, FD_CLOEXEC);
}

// The C library's own calls would change the user of the parent's threads too.
bool BecomeUser(uid_t user) {
  return syscall(SYS_setgroups, 0, nullptr) == 0 && syscall(SYS_setgid, user) == 0 &&
         syscall(SYS_setuid, user) == 0;
}

bool Confine(const ProcessOptions& options) {
  const sock_fprog program = {static_cast<uint16_t>(options.seccomp_program.size()),
                              const_cast<sock_filter*>(options.seccomp_program.data())};
  if (options.landlock_ruleset < 0 && program.len == 0) return true;
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         (options.landlock_ruleset < 0 ||
          syscall(SYS_landlock_restrict_self, options.landlock_ruleset, 0) == 0) &&
         (program.len == 0 || prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0);
}

// A handler of the parent's must not run here, in the parent's memory.
void UnblockSignalsWithoutHandlers() {
  for (int number = 1; number < NSIG; ++number) {
    struct sigaction action {};
    if (sigaction(number, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) continue;
    action = {};
    action.sa_handler = SIG_DFL;
    sigaction(number, &action, nullptr);
  }
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
}

// Runs between vfork and exec, and so makes nothing but system calls.
[[noreturn, gnu::noinline]] void BecomeProgram(const Launch& launch) {
  const ProcessOptions& options = launch.options;
  // A change of user clears the parent's death signal, so that is asked for last.
  const bool ready =
      (!options.own_session || setsid() >= 0) && Redirect(options.input, STDIN_FILENO) &&
      Redirect(options.output, STDOUT_FILENO) && Redirect(options.errors, STDERR_FILENO) &&
      (options.folder.empty() || chdir(options.folder.c_str()) == 0) &&
      (!options.user || BecomeUser(*options.user)) &&
      (!options.dies_with_thread ||
       (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == launch.parent));
  if (ready && options.closes_other_descriptors) CloseOtherDescriptorsAtExec();
  if (ready && Confine(options)) {
    UnblockSignalsWithoutHandlers();
    execve(launch.program, launch.arguments, launch.environment);
  }
  const int error = errno;
  std::ignore = write(launch.failure_pipe, &error, sizeof error);
  _exit(127);
}

// posix_spawn would do, but that it can neither change the user nor ask for a death signal.
[[gnu::noinline]] pid_t Spawn(const Launch& launch) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const pid_t pid = vfork();
  if (pid == 0) BecomeProgram(launch);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return pid;
}

pid_t Start(const ProcessOptions& options) {
  FRUSTUM_REQUIRE(!options.arguments.empty());
  const std::string& name = options.arguments[0];
  const auto failure = [&](int error) {
    return std::system_error(error, std::generic_category(), "cannot start " + name);
  };
  const std::optional<std::filesystem::path> program =
      name.find('/') != std::string::npos ? name : FindInPath(name);
  if (!program) throw failure(ENOENT);
  const std::vector<char*> arguments = PointersTo(options.arguments);
  const std::vector<char*> environment =
      options.environment ? PointersTo(*options.environment) : std::vector<char*>();

  Pipe failures;
  const pid_t pid =
      Spawn({options, program->c_str(), arguments.data(),
             options.environment ? environment.data() : environ, getpid(), failures.writer.get()});
  if (pid < 0) throw failure(errno);
  failures.writer.Close();
  int error = 0;
  if (TEMP_FAILURE_RETRY(read(failures.reader.get(), &error, sizeof error)) <= 0) return pid;
  waitpid(pid, nullptr, 0);
  throw failure(error);
}

}  // namespace

Process::Process(const ProcessOptions& options) : pid_(Start(options)) {}

Process::~Process() { Kill(); }

bool Process::HasEnded() const {
  siginfo_t ended{};
  return end_ || waitid(P_PID, pid_, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || ended.si_pid != 0;
}

ProcessEnd Process::Wait() {
  if (end_) return *end_;
  int status = 0;
  rusage usage{};
  TEMP_FAILURE_RETRY(wait4(pid_, &status, 0, &usage));
  return end_.emplace(ProcessEnd{.exit_status = WIFEXITED(status) ? WEXITSTATUS(status) : 0,
                                 .signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0,
                                 .peak_bytes = static_cast<uint64_t>(usage.ru_maxrss) << 10});
}

ProcessEnd Process::Kill() {
  if (!end_) kill(pid_, SIGKILL);
  return Wait();
}

std::vector<std::string> CurrentEnvironment() {
  std::vector<std::string> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) entries.emplace_back(*entry);
  return entries;
}

std::filesystem::path BesideThisProgram(const std::string& name) {
  return std::filesystem::read_symlink("/proc/self/exe").replace_filename(name);
}

std::optional<std::filesystem::path> FindInPath(const std::string& name) {
  const char* variable = std::getenv("PATH");
  std::istringstream folders(variable != nullptr ? variable : "/bin:/usr/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::error_code ignored;
    std::filesystem::path path =
        std::filesystem::absolute(std::filesystem::path(folder) / name, ignored);
    if (std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0)
      return path;
  }
  return std::nullopt;
}

}  // namespace frustum
