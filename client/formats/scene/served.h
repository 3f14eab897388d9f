#pragma once

#include "frustum/client.h"

namespace frustum::client {

inline bool BlamesTheRequest(const Status& status) {
  return status.code == grpc::INVALID_ARGUMENT || status.code == grpc::NOT_FOUND;
}

// For a status that is not OK.
std::string DescribeServerFailure(const Status& status);

// Throws a Failure that blames the server, unless the status is OK.
void CheckServed(const Status& status);

}  // namespace frustum::client
