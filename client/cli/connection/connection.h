#pragma once

#include <memory>
#include <optional>

#include "client/cli/connection/server_flags.h"
#include "client/cli/connection/server_process.h"
#include "frustum/client.h"

namespace frustum::client {

// Throws a Failure if a file that they name cannot be read.
ClientOptions OptionsOf(const ServerFlags& flags);

// At least one. Throws a Failure.
std::vector<std::string> TokensInFile(const std::string& path);

// The folders for temporary files in which a private server's socket could be, the best first.
std::vector<std::string> ParentsForSocket();

// A client of the given server or, with no address, of a private one.
class Connection {
 public:
  // A private server keeps all assets, unless it is to serve `many_scenes` one after another.
  explicit Connection(const ServerFlags& flags, bool many_scenes = false);
  ~Connection();

  // Waits for the server. Throws a Failure if none answers.
  Client& client();

  // For adding assets while the server is still starting.
  Client& client_without_waiting() { return *client_; }

 private:
  class SocketFolder;

  std::unique_ptr<SocketFolder> folder_;
  std::optional<ServerProcess> private_server_;
  std::optional<Client> client_;
  bool connected_ = false;
};

}  // namespace frustum::client
