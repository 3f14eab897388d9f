#include "client/formats/scene/served.h"

#include "client/formats/files/failure.h"

namespace frustum::client {

std::string DescribeServerFailure(const Status& status) {
  const char* lead = "the server failed";
  if (status.code == grpc::UNAVAILABLE) lead = "lost the server";
  if (status.code == grpc::RESOURCE_EXHAUSTED) lead = "the server has no room";
  if (status.code == grpc::UNAUTHENTICATED)
    lead = "the server refused the call; see --token-file and FRUSTUM_TOKEN";
  return fmt::format("{}: {}{}", lead, status.message,
                     status.request_id.empty() ? "" : " (request " + status.request_id + ")");
}

void CheckServed(const Status& status) {
  if (!status.ok()) ServiceFailed("{}", DescribeServerFailure(status));
}

}  // namespace frustum::client
