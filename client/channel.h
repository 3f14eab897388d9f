#pragma once

#include <grpcpp/channel.h>

#include <memory>
#include <string>

namespace frustum {

// A channel that takes replies of any size. `address` is as for Client.
std::shared_ptr<grpc::Channel> OpenChannel(const std::string& address);

}  // namespace frustum
