#pragma once

#include <grpcpp/channel.h>

#include <memory>
#include <string>

#include "frustum/client.h"

namespace frustum {

// A channel that takes replies of any size, balances calls and retries them a few times.
std::shared_ptr<grpc::Channel> OpenChannel(const std::string& address,
                                           const ClientOptions& options);

}  // namespace frustum
