#include <cstdlib>

#include "client/cli/commands/commands.h"
#include "client/cli/connection/connection.h"
#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

// So that in the server's container it needs no settings of its own.
std::string LocalServer() {
  const char* listen = std::getenv("FRUSTUMD_LISTEN");
  const std::string address = listen != nullptr ? listen : "127.0.0.1:50051";
  const bool is_any = address.starts_with("0.0.0.0:") || address.starts_with("[::]:");
  return is_any ? "127.0.0.1" + address.substr(address.rfind(':')) : address;
}

}  // namespace

void RunHealth(const CommonFlags& common) {
  constexpr std::chrono::seconds kPatience(3);
  ServerFlags flags = common.server;
  if (flags.address.empty()) flags.address = LocalServer();
  const Status status =
      Connection(flags).client_without_waiting().CheckHealth({.timeout = kPatience});
  if (status.code == grpc::DEADLINE_EXCEEDED)
    ServiceFailed("{}: no answer in {} seconds", flags.address, kPatience.count());
  if (!status.ok()) ServiceFailed("{}: {}", flags.address, status.message);
  fmt::print("serving\n");
}

}  // namespace frustum::client
