#pragma once

#include <filesystem>
#include <memory>
#include <string>

namespace frustum::server {

struct ServerConfig {
  std::string listen;  // HOST:PORT or unix:PATH. Port 0 takes any free one.
  int threads;
  size_t asset_cache_bytes;
  std::filesystem::path codec_helper;
};

// The render, asset, grading, health and reflection services, listening for as long as this object
// lives.
class Server {
 public:
  // Throws std::runtime_error if it cannot listen.
  explicit Server(const ServerConfig& config);
  // Gives running calls a few seconds to finish, and then cancels them.
  ~Server();

  // Where clients can connect, with the port that was chosen.
  const std::string& address() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace frustum::server
