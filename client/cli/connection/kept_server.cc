#include "client/cli/connection/kept_server.h"

#include "client/cli/connection/connection.h"
#include "client/cli/terminal.h"

namespace frustum::client {
namespace {

std::filesystem::path ParentOfKeptSocket() {
  for (const std::string& parent : ParentsForSocket()) {
    if (access(parent.c_str(), W_OK | X_OK) == 0) return parent;
  }
  ServiceFailed(
      "cannot make a temporary folder for a private server; set TMPDIR, or give --server");
}

}  // namespace

KeptServer::KeptServer(int seconds_for_a_call)
    : folder_(ParentOfKeptSocket()), seconds_for_a_call_(seconds_for_a_call), process_(Start()) {
  if (!process_) ServiceFailed("cannot start frustumd: it exited before it was listening");
  keeper_ = std::thread([this] { Keep(); });
}

KeptServer::~KeptServer() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  closing_changed_.notify_one();
  keeper_.join();
}

std::unique_ptr<Process> KeptServer::Start() const {
  std::error_code absent;
  std::filesystem::remove(folder_.path() / "socket", absent);
  Pipe output;
  // In a session of its own, Ctrl-C does not end it under the requests that are still open.
  auto process = std::make_unique<Process>(ProcessOptions{
      .arguments = {BesideThisProgram("frustumd"), "--listen=" + Address(), "--log-level=off",
                    fmt::format("--max-seconds={}", seconds_for_a_call_)},
      .environment = EnvironmentOfPrivateServer(),
      .output = output.writer.get(),
      .closes_other_descriptors = true,
      .own_session = true,
      .dies_with_thread = true});
  output.writer.Close();
  return ReadLine(output.reader.get()).empty() ? nullptr : std::move(process);
}

void KeptServer::Keep() {
  constexpr std::chrono::milliseconds kInterval(200);
  std::unique_lock lock(mutex_);
  while (!closing_changed_.wait_for(lock, kInterval, [&] { return closing_; })) {
    if (process_ && !process_->HasEnded()) continue;
    if (process_)
      Warn(fmt::format("frustumd has ended with status {}, and is started again",
                       process_->Wait().ShellStatus()));
    try {
      process_ = Start();
    } catch (const std::system_error&) {
      process_.reset();  // As while a package is being upgraded. The next round tries again.
    }
  }
}

}  // namespace frustum::client
