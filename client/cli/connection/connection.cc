#include "client/cli/connection/connection.h"

#include <grpc/support/log.h>
#include <unistd.h>

#include <cstdlib>

#include "client/cli/terminal.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/formats/files/text_file.h"
#include "credentials/certificate.h"
#include "credentials/token_file.h"
#include "system/interrupt.h"
#include "system/process.h"

namespace frustum::client {
namespace {

void CheckTlsFiles(const ServerFlags& flags, const ClientOptions& options) {
  if (!flags.tls_ca.empty()) {
    const std::string complaint = ComplaintAboutCertificates(options.tls_ca);
    if (!complaint.empty()) BadInput("--tls-ca {}: {}", flags.tls_ca, complaint);
  }
  if (!flags.tls_cert.empty()) {
    const std::string complaint = ComplaintAboutIdentity(options.tls_certificate, options.tls_key);
    if (!complaint.empty())
      BadInput("--tls-cert {} and --tls-key {}: {}", flags.tls_cert, flags.tls_key, complaint);
  }
}

}  // namespace

std::vector<std::string> TokensInFile(const std::string& path) {
  try {
    std::vector<std::string> tokens = ParseTokenFile(ReadFile(path), path);
    if (tokens.empty()) BadInput("{}: this file has no token", path);
    return tokens;
  } catch (const std::invalid_argument& error) {
    BadInput("{}", error.what());
  }
}

std::vector<std::string> ParentsForSocket() {
  // A socket's path is short, and goes into a URI.
  constexpr size_t kLongestParent = 70;
  const char* variable = std::getenv("TMPDIR");
  std::vector<std::string> parents = {variable != nullptr ? variable : "", "/tmp", "/dev/shm"};
  std::erase_if(parents, [](const std::string& parent) {
    return !parent.starts_with('/') || parent.size() > kLongestParent ||
           parent.find_first_of(" %?#") != std::string::npos;
  });
  return parents;
}

// A place for a socket that only this user can reach.
class Connection::SocketFolder {
 public:
  SocketFolder() {
    for (const std::string& parent : ParentsForSocket()) {
      path_ = parent + "/frustum-XXXXXX";
      if (mkdtemp(path_.data()) == nullptr) continue;
      on_interrupt_.emplace(path_);
      return;
    }
    ServiceFailed(
        "cannot make a temporary folder for a private server; set TMPDIR, or give --server");
  }
  SocketFolder(const SocketFolder&) = delete;
  SocketFolder& operator=(const SocketFolder&) = delete;
  ~SocketFolder() {
    unlink(Socket().c_str());
    rmdir(path_.c_str());
  }

  std::string Socket() const { return path_ + "/socket"; }

 private:
  std::string path_;
  std::optional<InterruptCleanup> on_interrupt_;
};

ClientOptions OptionsOf(const ServerFlags& flags) {
  const auto pem_of = [](const std::string& path) {
    std::string text = path.empty() ? "" : DecodeText(ReadFile(path), path);
    if (!path.empty() && text.find("-----BEGIN ") == std::string::npos)
      BadInput("{}: this is not a PEM file", path);
    return text;
  };
  if (flags.tls_cert.empty() != flags.tls_key.empty())
    BadInput("--tls-cert and --tls-key go together");
  ClientOptions options = {.tls = flags.tls,
                           .tls_ca = pem_of(flags.tls_ca),
                           .tls_certificate = pem_of(flags.tls_cert),
                           .tls_key = pem_of(flags.tls_key),
                           .tls_server_name = flags.tls_server_name,
                           .on_warning = Warn};
  CheckTlsFiles(flags, options);
  const auto is_from = [](const char* variable, const std::string& value) {
    const char* text = std::getenv(variable);
    return value == (text != nullptr ? text : "");
  };
  const bool flag_beats_variable =
      is_from("FRUSTUM_TOKEN_FILE", flags.token_file) && !is_from("FRUSTUM_TOKEN", flags.token);
  // A file's first, so that a server's file will do for its clients.
  options.token = flags.token_file.empty() || flag_beats_variable
                      ? std::string(WithoutBlanks(flags.token))
                      : TokensInFile(flags.token_file).front();
  if (flags.retry_seconds)
    options.retry_while_busy = options.retry_while_unreachable =
        std::chrono::milliseconds(static_cast<int64_t>(1000 * *flags.retry_seconds));
  if (!flags.reconnects) options.retry_while_unreachable = {};
  return options;
}

Connection::Connection(const ServerFlags& flags, bool many_scenes) {
  // gRPC's own messages only repeat, less clearly, the failures that are reported anyway.
  if (std::getenv("GRPC_VERBOSITY") == nullptr) gpr_set_log_function([](gpr_log_func_args*) {});
  if (!flags.address.empty()) {
    client_.emplace(flags.address, OptionsOf(flags));
    return;
  }
  folder_ = std::make_unique<SocketFolder>();
  const std::string address = "unix:" + folder_->Socket();
  // It has one user, who needs no protection from themselves.
  std::vector<std::string> arguments = {"--listen=" + address,
                                        "--log-level=off",
                                        "--request-memory-mib=16777216",
                                        "--max-calls=4096",
                                        "--max-message-mib=2047",
                                        "--max-triangles=2147483647",
                                        "--max-texels=268435456",
                                        "--max-work=1000000000000000000",
                                        "--max-seconds=1e8",
                                        "--stall-seconds=1e8"};
  if (!many_scenes) arguments.emplace_back("--asset-cache-mib=1048576");
  private_server_.emplace(BesideThisProgram("frustumd"), arguments);
  client_.emplace(address, ClientOptions{.retry_while_unreachable = {}, .on_warning = Warn});
}

Connection::~Connection() = default;

Client& Connection::client() {
  if (std::exchange(connected_, true)) return *client_;
  if (private_server_) private_server_->address();
  const Status status = client_->Connect({.timeout = std::chrono::seconds(10)});
  // The connection outlives the socket's name, so from here nothing is left however the program
  // ends.
  folder_.reset();
  if (status.ok()) return *client_;
  // Every other message comes from a server that is there, and has its own cause.
  if (!status.message.starts_with("no server answers")) ServiceFailed("{}", status.message);
  ServiceFailed(
      "{}; start frustumd there, or leave out --server and FRUSTUM_SERVER to use a private one",
      status.message);
}

}  // namespace frustum::client
