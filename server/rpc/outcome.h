// The one place where what a call throws becomes a status.
#pragma once

#include <grpcpp/server_context.h>

#include <functional>
#include <optional>

#include "server/request_error.h"

namespace frustum::server {

// Empty if the work succeeds.
std::optional<RequestError> FailureOf(const std::function<void()>& work);

// Also adds the call's trailing metadata.
grpc::Status ToStatus(const std::optional<RequestError>& failure, const std::string& request_id,
                      grpc::CallbackServerContext& context);

// Such as "NOT_FOUND".
const char* NameOf(grpc::StatusCode code);

}  // namespace frustum::server
