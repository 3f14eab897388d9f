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

 private:
  Descriptor locked_folder_;
};

}  // namespace frustum::server
