// The one place where what a call throws becomes a status.
#pragma once

#include <grpcpp/server_context.h>

#include <functional>
#include <optional>

#include "server/request_error.h"

namespace frustum::server {

// Runs the work, and returns what it threw as a RequestError. Empty if it succeeds.
std::optional<RequestError> FailureOf(const std::function<void()>& work);

// The status to end a call with. Also adds the request's id, and any error's details, to the call's
// trailing metadata.
grpc::Status ToStatus(const std::optional<RequestError>& failure, const std::string& request_id,
                      grpc::CallbackServerContext& context);

// The name of a status code, such as "NOT_FOUND".
const char* NameOf(grpc::StatusCode code);

}  // namespace frustum::server
