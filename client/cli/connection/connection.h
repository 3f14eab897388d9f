#pragma once

#include <optional>
#include <string>

#include "client/cli/connection/server_process.h"
#include "frustum/client.h"

namespace frustum::cli {

// A client that is connected to the given server or, with an empty address, to a private one.
class Connection {
 public:
  // Throws a Failure if no server answers.
  explicit Connection(const std::string& address);

  Client& client() { return *client_; }

 private:
  void Connect(const std::string& address);

  std::optional<ServerProcess> private_server_;
  std::optional<Client> client_;
};

}  // namespace frustum::cli
