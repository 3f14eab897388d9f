#pragma once

#include <memory>
#include <string>
#include <vector>

#include "server/config.h"

namespace frustum::server {

// The render, asset, grading, health and reflection services, listening for as long as this object
// lives.
class Server {
 public:
  // Throws std::runtime_error if it cannot listen.
  explicit Server(const ServerConfig& config);
  // Takes no more calls, gives those that are running time to finish, and then cancels them.
  // Meanwhile it still listens, so that a health check is told NOT_SERVING.
  ~Server();

  // For calls from now on. Requires at least one.
  void SetTokens(const std::vector<std::string>& tokens);
  // For connections from now on. Requires the same kinds of file as the server started with.
  void SetTls(const TlsPem& tls);

  // Where clients can connect, with the port that was chosen.
  const std::string& address() const;
  // Where metrics are served, with the port that was chosen, or empty if they are not.
  const std::string& metrics_address() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace frustum::server
