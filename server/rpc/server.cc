#include "server/rpc/server.h"

#include <absl/synchronization/mutex.h>
#include <google/protobuf/stubs/logging.h>
#include <grpc/support/log.h>
#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/impl/codegen/server_callback_handlers.h>
#include <grpcpp/resource_quota.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include <grpcpp/impl/service_type.h>
#include <map>

#include "server/rpc/direct/direct_listener.h"
#include "server/rpc/dispatcher.h"
#include "server/rpc/loopback.h"
#include "server/rpc/socket_claim.h"
#include "server/rpc/tls_credentials.h"
#include "system/precondition.h"

namespace frustum::server {
namespace {

// Registers methods as generated code does, but each as a stream of raw bytes, which is the same on
// the wire. A call can then be refused before its request is read, and measured before it is
// parsed.
class RawService final : public grpc::Service {
 public:
  void Add(const Method& method, Dispatcher& dispatcher) {
    namespace internal = grpc::internal;
    const std::string& path = paths_.emplace_back(PathOf(method));
    AddMethod(
        new internal::RpcServiceMethod(path.c_str(), internal::RpcMethod::BIDI_STREAMING, nullptr));
    MarkMethodRawCallback(static_cast<int>(paths_.size()) - 1,
                          new internal::CallbackBidiHandler<grpc::ByteBuffer, grpc::ByteBuffer>(
                              [&](grpc::CallbackServerContext* context) {
                                return dispatcher.Accept(method, *context);
                              }));
  }

 private:
  std::list<std::string> paths_;
};

void ForwardLibraryLogs() {
  gpr_set_log_function([](gpr_log_func_args* entry) {
    Log(entry->severity == GPR_LOG_SEVERITY_ERROR ? LogLevel::kWarn : LogLevel::kDebug,
        entry->message, {{"source", "gRPC"}});
  });
  google::protobuf::SetLogHandler(
      [](google::protobuf::LogLevel level, const char*, int, const std::string& message) {
        Log(level == google::protobuf::LOGLEVEL_FATAL ? LogLevel::kError : LogLevel::kDebug,
            message, {{"source", "protobuf"}});
      });
}

void SetTransport(const ServerConfig& config, grpc::ServerBuilder& builder) {
  // With SO_REUSEPORT, a second server would silently share the port.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.SetMaxReceiveMessageSize(static_cast<int>(config.resources.limits.max_message_mib << 20));
  // gRPC takes in a whole message, and inflates it, before it looks at the size. The quota bounds
  // what is on its way in, and a compressed message could be of any size.
  builder.SetResourceQuota(grpc::ResourceQuota().Resize(
      std::max<size_t>(config.resources.request_memory_mib / 2, 64) << 20));
  for (const auto algorithm : {GRPC_COMPRESS_DEFLATE, GRPC_COMPRESS_GZIP})
    builder.SetCompressionAlgorithmSupportStatus(algorithm, false);
  // Clients ping, to notice a server that has vanished.
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 5000);
}

std::string WithPort(const std::string& address, int port) {
  return address.starts_with("unix")
             ? address
             : fmt::format("{}:{}", address.substr(0, address.rfind(':')), port);
}

}  // namespace

struct Server::State {
  explicit State(const ServerConfig& config)
      : drain_time(config.drain_seconds), dispatcher(config) {}

  const std::chrono::duration<double> drain_time;
  Dispatcher dispatcher;
  std::map<std::string, RawService> services;
  std::shared_ptr<TlsCredentials> tls;  // Null without TLS.
  std::optional<DirectListener> direct;
  std::unique_ptr<grpc::Server> server;
  std::string address, metrics_address;
};

Server::Server(const ServerConfig& config) : state_(std::make_unique<State>(config)) {
  // Debian's Abseil would take one global lock, and note the order, at each lock of gRPC's.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  ForwardLibraryLogs();
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  if (!config.metrics_listen.empty())
    state_->metrics_address =
        WithPort(config.metrics_listen, state_->dispatcher.metrics().Listen(config.metrics_listen));

  if (!config.direct_socket.empty()) state_->direct.emplace(config, state_->dispatcher);
  const SocketClaim claim(config.listen);
  if (!config.tls.key.empty()) state_->tls = std::make_shared<TlsCredentials>(config.tls);
  int port = 0;
  grpc::ServerBuilder builder;
  builder.AddListeningPort(config.listen,
                           state_->tls ? state_->tls : grpc::InsecureServerCredentials(), &port);
  SetTransport(config, builder);
  for (const Method& method : AllMethods())
    state_->services[method.service].Add(method, state_->dispatcher);
  for (auto& [name, service] : state_->services) builder.RegisterService(&service);
  state_->server = builder.BuildAndStart();
  if (!state_->server) {
    throw std::runtime_error("cannot listen on " + config.listen +
                             "; is the address in use, or not this machine's?");
  }
  for (const auto& [name, service] : state_->services)
    state_->server->GetHealthCheckService()->SetServingStatus(name, true);
  StopPacingOnLoopback(port);
  state_->address = WithPort(config.listen, port);
}

Server::~Server() {
  using Clock = std::chrono::system_clock;
  const Clock::time_point deadline =
      Clock::now() + std::chrono::duration_cast<Clock::duration>(state_->drain_time);
  state_->server->GetHealthCheckService()->Shutdown();
  // gRPC's own shutdown closes the port and turns health checks away, so it comes last.
  state_->dispatcher.Drain(deadline);
  state_->direct.reset();
  state_->server->Shutdown(deadline);
}

void Server::SetTokens(const std::vector<std::string>& tokens) {
  FRUSTUM_REQUIRE(!tokens.empty());
  state_->dispatcher.tokens().Replace(tokens);
}

void Server::SetTls(const TlsPem& tls) {
  FRUSTUM_REQUIRE(state_->tls != nullptr);
  state_->tls->Replace(tls);
}

const std::string& Server::address() const { return state_->address; }
const std::string& Server::metrics_address() const { return state_->metrics_address; }

}  // namespace frustum::server
