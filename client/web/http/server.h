#pragma once

#include <functional>
#include <memory>
#include <string>

#include "client/web/limits.h"

namespace frustum::client::web {

class Dispatcher;

// HTTP/1.1 on Boost.Asio. One thread waits on all connections, so one that is idle or slow takes
// nothing from the others but its place among Limits::connections.
class HttpServer {
 public:
  // Takes HOST:PORT, where port 0 is any that is free. Throws a Failure.
  HttpServer(const std::string& address, const Limits& limits);
  HttpServer(const HttpServer&) = delete;
  HttpServer& operator=(const HttpServer&) = delete;
  ~HttpServer();

  bool IsOnLoopback() const;
  // With the real port.
  std::string Url() const;

  // Calls `on_ready` first. Returns after SIGTERM or SIGINT, once the open requests are answered. A
  // second signal, or the end of kDrainTime, ends the process as CleanUpOnInterrupt does.
  void Run(Dispatcher& dispatcher, const std::function<void()>& on_ready);

 private:
  class Listener;
  std::unique_ptr<Listener> listener_;
};

}  // namespace frustum::client::web
