#pragma once

#include <string>

#include "system/descriptor.h"

namespace frustum::server {

// The right to listen on a Unix socket. gRPC removes whatever socket it finds at the path, which is
// right only if its server has died.
//
// Keep the claim until the server listens: of two that start at once, the second then waits, and
// finds the first.
class SocketClaim {
 public:
  // Throws std::runtime_error if something listens at unix:PATH. Other addresses need no claim, as
  // the kernel refuses a second listener.
  explicit SocketClaim(const std::string& address);
  // The same for a plain path.
  static SocketClaim OfPath(const std::string& path) { return {path, path}; }

 private:
  // An empty path needs no claim. `address` is for messages.
  SocketClaim(const std::string& path, const std::string& address);

  Descriptor locked_folder_;
};

}  // namespace frustum::server
