#pragma once

#include <memory>
#include <thread>
#include <vector>

#include "server/rpc/dispatcher.h"
#include "system/descriptor.h"

namespace frustum::server {

// Serves the direct socket for as long as it lives. A connection has a thread that reads a call,
// works on it and answers it. So a call wakes only that thread, and then its caller. Through gRPC
// it is handed from thread to thread.
class DirectListener {
 public:
  // Listens at the config's `direct_socket`. Throws std::runtime_error if it cannot.
  DirectListener(const ServerConfig& config, Dispatcher& dispatcher);
  // Cancels the calls that are running, and removes the socket.
  ~DirectListener();

 private:
  struct Connection {
    Descriptor socket;
    std::stop_source hung_up;
  };

  // Takes new connections, and tells the call on a connection that its caller has closed.
  void Watch();
  // Null if there is none to take, or no thread for it.
  std::shared_ptr<Connection> Accept();
  void Serve(const Connection& connection);

  const ServerConfig config_;
  Dispatcher& dispatcher_;
  const Descriptor socket_;
  Pipe ending_;  // Its writer is closed to end the watch.
  WorkerPool pool_;
  std::jthread watcher_;
};

}  // namespace frustum::server
