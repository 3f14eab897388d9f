// frustumd: the rendering service.
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <csignal>
#include <cstdio>

#include "core/render/renderer.h"
#include "server/heap.h"
#include "server/jobs/worker_pool.h"
#include "server/rpc/server.h"

namespace frustum::server {
namespace {

constexpr int kExitBadInput = 2;
constexpr int kExitFailed = 3;

// gRPC would take an address without a port to mean port 443.
std::string CheckAddress(const std::string& address) {
  if (address.starts_with("unix:") || address.starts_with("unix-abstract:")) return {};
  const size_t colon = address.rfind(':');
  if (colon != std::string::npos && colon != 0) {
    uint16_t port = 0;
    const char* end = address.data() + address.size();
    const auto parsed = std::from_chars(address.data() + colon + 1, end, port);
    if (parsed.ec == std::errc() && parsed.ptr == end) return {};
  }
  return "expected HOST:PORT or unix:PATH, such as 127.0.0.1:50051";
}

void ServeUntilSignal(const ServerConfig& config) {
  // Blocked before any thread starts, so that only sigwait sees them.
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  const Server server(config);
  spdlog::info("frustumd {} with {} threads and {} kernels", FRUSTUM_VERSION, config.threads,
               InstructionSetName());
  // The one line on standard output, for whoever started the server to wait for.
  std::printf("listening on %s\n", server.address().c_str());
  std::fflush(stdout);

  int signal = 0;
  sigwait(&signals, &signal);
  spdlog::info("stopping");
}

int Main(int argc, char** argv) {
  ServerConfig config = {.listen = "127.0.0.1:50051", .threads = WorkerPool::DefaultThreads()};
  size_t asset_cache_mib = 2048;
  std::string log_level = "info";

  CLI::App app("The Frustum rendering service, over gRPC.", "frustumd");
  app.set_version_flag("--version", FRUSTUM_VERSION);
  app.option_defaults()->always_capture_default();
  app.add_option("--listen", config.listen, "HOST:PORT or unix:PATH. Port 0 takes any free port.")
      ->type_name("ADDRESS")
      ->check(CheckAddress);
  app.add_option("--threads", config.threads,
                 "Threads that render. The default is one for each processor.")
      ->type_name("N")
      ->check(CLI::Range(1, 256));
  app.add_option("--asset-cache-mib", asset_cache_mib, "Memory for uploaded meshes and textures.")
      ->type_name("MIB")
      ->check(CLI::Range(1, 1 << 20));
  app.add_option("--log-level", log_level, "The least severe messages to write to standard error.")
      ->type_name("LEVEL")
      ->check(CLI::IsMember({"debug", "info", "warn", "error", "off"}));
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kExitBadInput;
  }

  spdlog::set_default_logger(spdlog::stderr_color_mt("frustumd"));
  spdlog::set_level(spdlog::level::from_str(log_level));
  config.asset_cache_bytes = asset_cache_mib << 20;
  config.codec_helper =
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("frustum-codec");
  KeepFreedMemory();
  ServeUntilSignal(config);
  return 0;
}

}  // namespace
}  // namespace frustum::server

int main(int argc, char** argv) {
  try {
    return frustum::server::Main(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "frustumd: %s\n", error.what());
    return frustum::server::kExitFailed;
  }
}
