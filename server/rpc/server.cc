#include "server/rpc/server.h"

#include <grpc/support/log.h>
#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>
#include <spdlog/spdlog.h>

#include <chrono>

#include "server/rpc/asset_service.h"
#include "server/rpc/grading_service.h"
#include "server/rpc/render_service.h"

namespace frustum::server {
namespace {

// Larger meshes and textures travel as assets, in chunks.
constexpr int kMaxRequestBytes = 256 << 20;
constexpr std::chrono::seconds kShutdownGrace(5);

void ForwardGrpcLog(gpr_log_func_args* entry) {
  spdlog::log(
      entry->severity == GPR_LOG_SEVERITY_ERROR ? spdlog::level::warn : spdlog::level::debug,
      "gRPC: {}", entry->message);
}

}  // namespace

struct Server::State {
  explicit State(const ServerConfig& config)
      : resources(config.asset_cache_bytes, config.codec_helper),
        pool(config.threads),
        render(resources, pool),
        assets(resources, pool),
        grading(resources, pool) {}

  Resources resources;
  WorkerPool pool;
  RenderService render;
  AssetService assets;
  GradingService grading;
  std::unique_ptr<grpc::Server> server;
  std::string address;
};

Server::Server(const ServerConfig& config) : state_(std::make_unique<State>(config)) {
  gpr_set_log_function(ForwardGrpcLog);
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();

  int port = 0;
  grpc::ServerBuilder builder;
  builder.AddListeningPort(config.listen, grpc::InsecureServerCredentials(), &port);
  // Or a second server would silently share the port.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.SetMaxReceiveMessageSize(kMaxRequestBytes);
  builder.RegisterService(&state_->render);
  builder.RegisterService(&state_->assets);
  builder.RegisterService(&state_->grading);
  state_->server = builder.BuildAndStart();
  if (!state_->server)
    throw std::runtime_error("cannot listen on " + config.listen +
                             "; is the address in use, or not this machine's?");

  for (const char* service :
       {v1::RenderService::service_full_name(), v1::AssetService::service_full_name(),
        v1::GradingService::service_full_name()}) {
    state_->server->GetHealthCheckService()->SetServingStatus(service, true);
  }
  state_->address =
      config.listen.starts_with("unix")
          ? config.listen
          : fmt::format("{}:{}", config.listen.substr(0, config.listen.rfind(':')), port);
}

Server::~Server() {
  state_->server->GetHealthCheckService()->Shutdown();
  state_->server->Shutdown(std::chrono::system_clock::now() + kShutdownGrace);
}

const std::string& Server::address() const { return state_->address; }

}  // namespace frustum::server
