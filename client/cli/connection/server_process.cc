#include "client/cli/connection/server_process.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

#include "client/cli/failure.h"

namespace frustum::cli {
namespace {

[[noreturn]] void CannotStart(const std::filesystem::path& program, const std::string& reason) {
  throw Failure(kExitServerFailed, fmt::format("cannot start {}: {}", program.string(), reason));
}

std::string ReadLine(int descriptor) {
  std::string line;
  for (char c = 0; read(descriptor, &c, 1) == 1 && c != '\n';) line += c;
  return line;
}

}  // namespace

ServerProcess::ServerProcess(const std::filesystem::path& program,
                             std::vector<std::string> arguments)
    : program_(program) {
  arguments.insert(arguments.begin(), program);
  std::vector<char*> argv(arguments.size() + 1);
  for (size_t i = 0; i < arguments.size(); ++i) argv[i] = arguments[i].data();

  std::vector<char*> environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    if (!text.starts_with("FRUSTUMD_") || text.starts_with("FRUSTUMD_THREADS="))
      environment.push_back(*entry);
  }
  environment.push_back(nullptr);

  std::array<int, 2> output{};
  if (access(program.c_str(), X_OK) != 0 || pipe2(output.data(), O_CLOEXEC) != 0) {
    CannotStart(program, std::generic_category().message(errno));
  }
  const pid_t parent = getpid();
  pid_ = fork();
  if (pid_ == 0) {
    // The parent may have died before the signal was asked for.
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent &&
        dup2(output[1], STDOUT_FILENO) >= 0) {
      execve(argv[0], argv.data(), environment.data());
    }
    _exit(kExitServerFailed);
  }
  close(output[1]);
  output_ = output[0];
}

const std::string& ServerProcess::address() const {
  constexpr std::string_view kReady = "listening on ";
  if (!address_.empty()) return address_;
  const std::string line = ReadLine(output_);
  if (!line.starts_with(kReady)) CannotStart(program_, "it exited before it was listening");
  return address_ = line.substr(kReady.size());
}

ServerProcess::~ServerProcess() {
  close(output_);
  if (pid_ <= 0) return;
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

}  // namespace frustum::cli
