#include "server/codec/helper_process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

#include "server/codec/framing.h"
#include "server/log.h"

namespace frustum::server {
namespace {

constexpr timeval kPatience = {.tv_sec = 120, .tv_usec = 0};

// Runs the program with the socket as its standard input. Returns an errno value.
int Spawn(std::string program, int socket, pid_t& pid) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, socket, STDIN_FILENO);
  // Image libraries print text from the files they read, which has no place in the log.
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
  const std::array<char*, 2> arguments = {program.data(), nullptr};
  const int error = posix_spawn(&pid, program.c_str(), &files, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

}  // namespace

int HelperProcess::Exchange(const ConversionRequest* request, ConversionResponse& response,
                            const std::stop_token& stop) {
  int error = 0;
  {
    const std::stop_callback wake(stop, [this] { shutdown(socket_, SHUT_RDWR); });
    if ((request != nullptr && !SendMessage(socket_, *request)) ||
        !ReceiveMessage(socket_, response))
      error = errno;
  }
  if (stop.stop_requested()) Stop();
  ThrowIfStopped(stop);
  return error;
}

ConversionResponse HelperProcess::Convert(const ConversionRequest& request,
                                          const std::stop_token& stop) {
  ConversionResponse response;
  while (true) {
    const bool fresh = pid_ == 0;
    if (fresh) Start(stop);
    const int error = Exchange(&request, response, stop);
    if (error == 0) return response;
    const bool stalled = error == EAGAIN;
    Log(LogLevel::kWarn,
        stalled ? "the image codec helper stalled" : "the image codec helper died");
    Stop();
    // One that had been running may have died before this request, and so for another reason.
    if (fresh || stalled) {
      response.set_error(stalled ? "the codec took too long" : "the codec crashed");
      return response;
    }
  }
}

void HelperProcess::Start(const std::stop_token& stop) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a socket pair");
  }
  socket_ = ends[0];
  setsockopt(socket_, SOL_SOCKET, SO_RCVTIMEO, &kPatience, sizeof kPatience);
  setsockopt(socket_, SOL_SOCKET, SO_SNDTIMEO, &kPatience, sizeof kPatience);
  constexpr int kBufferBytes = 4 << 20;
  for (const int end : ends)
    setsockopt(end, SOL_SOCKET, SO_SNDBUF, &kBufferBytes, sizeof kBufferBytes);
  pid_t pid = 0;
  const int error = Spawn(program_, ends[1], pid);
  close(ends[1]);
  pid_ = error == 0 ? pid : 0;

  // The helper greets with an empty message, which tells a broken installation from a bad image.
  ConversionResponse greeting;
  if (error != 0 || Exchange(nullptr, greeting, stop) != 0) {
    Stop();
    throw std::runtime_error(
        fmt::format("cannot start the image codec helper {}: {}", program_.string(),
                    error != 0 ? std::generic_category().message(error) : "it exited"));
  }
  Log(LogLevel::kDebug, "started the image codec helper", {{"pid", 1.0 * pid_}});
}

void HelperProcess::Stop() {
  if (socket_ >= 0) close(std::exchange(socket_, -1));
  if (pid_ == 0) return;
  kill(pid_, SIGKILL);
  waitpid(std::exchange(pid_, 0), nullptr, 0);
}

}  // namespace frustum::server
