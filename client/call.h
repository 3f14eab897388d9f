#pragma once

#include <grpcpp/client_context.h>

#include <chrono>

#include "frustum/client.h"
#include "frustum/contract.h"
#include "frustum/v1/error.pb.h"

namespace frustum {

using Deadline = std::chrono::system_clock::time_point;

inline Deadline DeadlineOf(const CallOptions& options) {
  return options.timeout ? std::chrono::system_clock::now() + *options.timeout : Deadline::max();
}

// One RPC. It is cancelled if it has not finished when this is destroyed.
struct Call {
  explicit Call(Deadline deadline) { context.set_deadline(deadline); }

  Status ToStatus(const grpc::Status& status) const {
    if (status.ok()) return {};
    v1::ErrorDetail detail;
    const auto& metadata = context.GetServerTrailingMetadata();
    if (const auto entry = metadata.find(kErrorDetailKey); entry != metadata.end()) {
      detail.ParseFromArray(entry->second.data(), static_cast<int>(entry->second.size()));
    }
    return {
        .code = status.error_code(), .message = status.error_message(), .field = detail.field()};
  }

  grpc::ClientContext context;
};

}  // namespace frustum
