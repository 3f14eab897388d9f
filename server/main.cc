// frustumd: the rendering service.
#include <csignal>
#include <cstdio>

#include "core/render/instruction_sets.h"
#include "server/address.h"
#include "server/flags.h"
#include "server/reloader.h"
#include "server/rpc/server.h"
#include "system/heap.h"

namespace frustum::server {
namespace {

void ServeUntilSignal(const ServerConfig& config) {
  // The signals are blocked before any thread starts, so that only sigtimedwait sees them.
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGHUP);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  ConfigureLog(config.log_level, config.log_format);
  KeepFreedMemory(config.threads);
  if (!config.kernels.empty()) UseInstructionSet(config.kernels);

  Server server(config);
  Log(LogLevel::kInfo, "started",
      {{"version", FRUSTUM_VERSION},
       {"address", server.address()},
       {"metrics_address", server.metrics_address()},
       {"threads", 1.0 * config.threads},
       {"kernels", InstructionSetName()},
       {"request_memory_mib", static_cast<double>(config.resources.request_memory_mib)},
       {"asset_cache_mib", static_cast<double>(config.resources.asset_cache_mib)}});
  if (!config.tokens.empty() && config.tls.key.empty() && !IsLoopback(config.listen))
    Log(LogLevel::kWarn, "without TLS, tokens cross the network as they are");
  Reloader reloader(config, server);
  reloader.CheckDates();
  // The one line on standard output, for whoever started the server to wait for.
  std::printf("listening on %s\n", server.address().c_str());
  std::fflush(stdout);

  constexpr timespec kBetweenDateChecks = {.tv_sec = 10};
  while (true) {
    const int signal = sigtimedwait(&signals, nullptr, &kBetweenDateChecks);
    if (signal == SIGINT || signal == SIGTERM) break;
    if (signal == SIGHUP) reloader.Reload();
    reloader.CheckDates();
  }
  Log(LogLevel::kInfo, "draining");
}

}  // namespace
}  // namespace frustum::server

int main(int argc, char** argv) {
  namespace server = frustum::server;
  constexpr int kExitFailed = 3;
  try {
    const auto settings = server::ReadSettings(argc, argv);
    if (const int* status = std::get_if<int>(&settings)) return *status;
    server::ServeUntilSignal(std::get<server::ServerConfig>(settings));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "frustumd: %s\n", error.what());
    return kExitFailed;
  }
}
