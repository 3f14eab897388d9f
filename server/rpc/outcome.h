// The one place where what a call throws becomes a status.
#pragma once

#include <grpcpp/support/status.h>

#include <functional>
#include <optional>

#include "server/request_error.h"

namespace frustum::server {

// Runs the work, and returns what it threw as a RequestError. Empty if it succeeds.
std::optional<RequestError> FailureOf(const std::function<void()>& work);

// What a caller is told at the end of a call.
struct Ending {
  grpc::Status status;
  std::string server_id, request_id;
  std::string detail;  // A serialized ErrorDetail, unless the status is OK.
  bool retryable = false;
};

Ending EndingOf(const std::optional<RequestError>& failure, const std::string& server_id,
                const std::string& request_id);

// The name of a status code, such as "NOT_FOUND".
const char* NameOf(grpc::StatusCode code);

}  // namespace frustum::server
