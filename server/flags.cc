#include "server/flags.h"

#include <unistd.h>

#include <CLI/CLI.hpp>

#include "core/render/instruction_sets.h"
#include "credentials/token_file.h"
#include "server/address.h"
#include "server/security_files.h"
#include "system/allowance.h"
#include "system/process.h"

namespace frustum::server {
namespace {

constexpr int kExitBadFlags = 2;

class SettingsReader {
 public:
  SettingsReader() : app_("The Frustum rendering service, over gRPC.", "frustumd") {
    const Allowance allowance = ReadAllowance();
    const size_t memory_mib = allowance.memory_bytes >> 20;
    config_.threads = std::min(allowance.processors, kMostThreads);
    config_.resources.asset_cache_mib = std::clamp<size_t>(memory_mib / 4, 1, 2048);
    config_.resources.request_memory_mib = std::max<size_t>(memory_mib * 2 / 5, 1);
    config_.resources.codec_helper = BesideThisProgram("frustum-codec");

    app_.set_version_flag("--version", FRUSTUM_VERSION);
    app_.footer(
        "A flag takes the place of its environment variable. The defaults for threads and "
        "memory\nfollow the container's limits.\n\n"
        "SIGHUP reads the tokens and certificates again. SIGTERM lets running calls finish.");
    AddService();
    AddSecurity();
    AddLimits();
  }

  std::variant<ServerConfig, int> Read(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
      ReadSecurity();
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? 0 : kExitBadFlags;
    }
    for (const auto& [name, level] : kLevels) {
      if (name == log_level_) config_.log_level = level;
    }
    config_.log_format = log_format_ == "json" ? LogFormat::kJson : LogFormat::kText;
    return config_;
  }

 private:
  static constexpr int kMostThreads = 256;
  static inline const std::vector<std::pair<std::string, LogLevel>> kLevels = {
      {"debug", LogLevel::kDebug},
      {"info", LogLevel::kInfo},
      {"warning", LogLevel::kWarn},
      {"error", LogLevel::kError},
      {"off", LogLevel::kOff}};

  static std::string VariableOf(std::string name) {
    for (char& c : name) c = c == '-' ? '_' : static_cast<char>(std::toupper(c));
    return "FRUSTUMD_" + name;
  }

  template <typename T>
  CLI::Option* Add(const std::string& name, T& value, const std::string& form,
                   const std::string& help) {
    return app_.add_option("--" + name, value, help)
        ->type_name(form)
        ->envname(VariableOf(name))
        ->capture_default_str()
        ->group(group_);
  }

  template <typename T>
  CLI::Option* AddNumber(const std::string& name, T& value, const std::string& form, double least,
                         double most, const std::string& help) {
    return Add(name, value, form, help)->check([=](const std::string& text) {
      const double number = std::strtod(text.c_str(), nullptr);
      return number >= least && number <= most
                 ? ""
                 : fmt::format("expected a number from {} to {}", least, most);
    });
  }

  void AddService() {
    group_ = "Service";
    Add("listen", config_.listen, "ADDRESS", "HOST:PORT or unix:PATH. Port 0 takes any free port")
        ->check(ComplaintAboutAddress);
    Add("metrics-listen", config_.metrics_listen, "IP:PORT",
        "Serve Prometheus metrics here, over HTTP")
        ->check(ComplaintAboutAddress);
    AddNumber("threads", config_.threads, "N", 1, kMostThreads,
              "Threads that one request draws on");
    Add("kernels", config_.kernels, "NAME",
        "The instruction set to draw with; by default the fastest.\nAll give the same bytes")
        ->transform(CLI::IsMember(InstructionSetNames(), CLI::ignore_case));
    AddNumber("asset-cache-mib", config_.resources.asset_cache_mib, "MIB", 1, 1 << 20,
              "Memory for uploaded assets, and trees built from them");
    AddNumber("request-memory-mib", config_.resources.request_memory_mib, "MIB", 1, 1 << 24,
              "Memory for all requests together");
    AddNumber("max-calls", config_.max_calls, "N", 1, 4096, "Calls that may run or wait at once");
    AddNumber("stall-seconds", config_.stall_seconds, "S", 0.01, 1e8,
              "How long a caller may take to send or read one message");
    AddNumber("drain-seconds", config_.drain_seconds, "S", 0, 1e6,
              "How long running calls get after SIGTERM");
    AddNumber("shared-memory-fd", config_.resources.shared_memory_fd, "N", 3, 1 << 30,
              "An inherited memfd, which requests may have their pixels drawn into")
        ->default_str("");
    Add("direct-socket", config_.direct_socket, "PATH",
        "Also take this user's calls here, in plain packets that cost less than gRPC");
    Add("log-level", log_level_, "LEVEL", "The least severe to write")
        ->transform([](const std::string& level) { return level == "warn" ? "warning" : level; })
        ->check(CLI::IsMember(kLevels));
    Add("log-format", log_format_, "FORMAT", "By default, text only on a terminal")
        ->check(CLI::IsMember({"json", "text"}));
  }

  void AddSecurity() {
    group_ = "Security";
    SecuritySources& sources = config_.sources;
    Add("tls-cert", sources.certificate_file, "FILE", "The server's certificate chain, in PEM");
    Add("tls-key", sources.key_file, "FILE", "Its private key, in PEM");
    Add("tls-client-ca", sources.client_ca_file, "FILE",
        "Require client certificates from these authorities");
    Add("token-file", sources.token_file, "FILE",
        "Require one of these bearer tokens, one on each line.\nA line that starts with # is a "
        "comment");
    Add("token", sources.token, "TOKEN",
        "Require this one. Other users can see a flag, but not a variable");
    app_.add_flag("--allow-unauthenticated", allow_unauthenticated_,
                  "Listen beyond loopback with no tokens or client certificates")
        ->envname(VariableOf("allow-unauthenticated"))
        ->group(group_);
  }

  void AddLimits() {
    group_ = "Limits on one request";
    Limits& limits = config_.resources.limits;
    AddNumber("max-message-mib", limits.max_message_mib, "MIB", 2, 2047,
              "One message. Assets come in several");
    AddNumber("max-pixels", limits.max_pixels, "N", 1, 1 << 30, "In one image");
    AddNumber("max-triangles", limits.max_triangles, "N", 1, Scene::kMaxPrimitives,
              "With lines and points, counting every instance");
    AddNumber("max-nesting", limits.max_nesting, "N", 1, 90, "Levels of nodes");
    AddNumber("max-texels", limits.max_texels, "N", 1, 1 << 28, "In one decoded texture");
    AddNumber("max-work", limits.max_work, "N", 1, 1e18,
              "Frames x samples x (pixels + triangles), with ray tests and transparent fragments");
    AddNumber("max-seconds", config_.max_seconds, "S", 0.01, 1e8, "Work on one reply");
  }

  void ReadSecurity() {
    SecuritySources& sources = config_.sources;
    if (sources.certificate_file.empty() != sources.key_file.empty() ||
        (!sources.client_ca_file.empty() && sources.key_file.empty()))
      throw CLI::ValidationError("TLS needs both --tls-cert and --tls-key");
    sources.token = std::string(WithoutBlanks(sources.token));
    if (!sources.token.empty() && !IsToken(sources.token))
      throw CLI::ValidationError("--token", "it has a space, or a character that is not ASCII");
    try {
      config_.tls = ReadTls(sources);
      config_.tokens = ReadTokens(sources);
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError(error.what());
    }
    if (config_.tokens.empty() && app_.count("--token") != 0)
      throw CLI::ValidationError("the token is empty");
    if (!config_.direct_socket.empty() &&
        !(config_.tokens.empty() && config_.tls.client_ca.empty())) {
      throw CLI::ValidationError("--direct-socket",
                                 "its calls have no token and no certificate, so it cannot go with "
                                 "flags that require them");
    }
    if (config_.tokens.empty() && config_.tls.client_ca.empty() && !allow_unauthenticated_ &&
        !IsLoopback(config_.listen)) {
      throw CLI::ValidationError("--listen",
                                 config_.listen +
                                     " is open to other machines; give --token-file or "
                                     "--tls-client-ca, or else --allow-unauthenticated");
    }
  }

  CLI::App app_;
  std::string group_;
  ServerConfig config_;
  std::string log_level_ = "info", log_format_ = isatty(STDERR_FILENO) != 0 ? "text" : "json";
  bool allow_unauthenticated_ = false;
};

}  // namespace

std::variant<ServerConfig, int> ReadSettings(int argc, char** argv) {
  return SettingsReader().Read(argc, argv);
}

}  // namespace frustum::server
