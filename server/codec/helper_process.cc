#include "server/codec/helper_process.h"

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

#include "server/codec/framing.h"
#include "server/log.h"

namespace frustum::server {
namespace {

constexpr timeval kPatience = {.tv_sec = 120, .tv_usec = 0};

}  // namespace

int HelperProcess::Exchange(const ConversionRequest* request, ConversionResponse& response,
                            const std::stop_token& stop) {
  int error = 0;
  {
    const std::stop_callback wake(stop, [this] { shutdown(socket_.get(), SHUT_RDWR); });
    if ((request != nullptr && !SendMessage(socket_.get(), *request)) ||
        !ReceiveMessage(socket_.get(), response))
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
    const bool fresh = !process_;
    if (fresh) Start(stop);
    const int error = Exchange(&request, response, stop);
    if (error == 0) return response;
    const bool stalled = error == EAGAIN;
    Log(LogLevel::kWarn,
        stalled ? "the image codec helper stalled" : "the image codec helper died");
    const bool killed = process_->Kill().signal == SIGKILL;
    Stop();
    // One that had been running may have died before this request, and so for another reason.
    if (fresh || stalled) {
      response.set_error(stalled ? "the codec took too long"
                                 : (killed ? "the codec was killed" : "the codec crashed"));
      response.set_failure(killed ? ConversionResponse::FAILURE_INTERRUPTED
                                  : ConversionResponse::FAILURE_CRASHED);
      return response;
    }
  }
}

void HelperProcess::Start(const std::stop_token& stop) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a socket pair");
  }
  socket_ = Descriptor(ends[0]);
  Descriptor helpers_end(ends[1]);
  setsockopt(socket_.get(), SOL_SOCKET, SO_RCVTIMEO, &kPatience, sizeof kPatience);
  setsockopt(socket_.get(), SOL_SOCKET, SO_SNDTIMEO, &kPatience, sizeof kPatience);
  constexpr int kBufferBytes = 4 << 20;
  for (const int end : ends)
    setsockopt(end, SOL_SOCKET, SO_SNDBUF, &kBufferBytes, sizeof kBufferBytes);
  const auto failure = [&](const std::string& cause) {
    Stop();
    return std::runtime_error(
        fmt::format("cannot start the image codec helper {}: {}", program_.string(), cause));
  };
  try {
    // Image libraries print text from the files they read, which has no place in the log. In a
    // session of its own, the helper outlasts a Ctrl-C for as long as the server finishes its
    // calls.
    process_.emplace(ProcessOptions{.arguments = {program_},
                                    .input = helpers_end.get(),
                                    .output = ProcessOptions::kNowhere,
                                    .errors = ProcessOptions::kNowhere,
                                    .own_session = true});
  } catch (const std::system_error& error) {
    throw failure(error.code().message());
  }
  helpers_end.Close();

  // The helper greets with an empty message, which tells a broken installation from a bad image.
  ConversionResponse greeting;
  if (Exchange(nullptr, greeting, stop) != 0) throw failure("it exited");
  Log(LogLevel::kDebug, "started the image codec helper", {{"pid", 1.0 * pid()}});
}

void HelperProcess::Stop() {
  socket_.Close();
  process_.reset();
}

}  // namespace frustum::server
