#include "server/rpc/outcome.h"

#include <array>
#include <new>
#include <utility>

#include "frustum/v1/error.pb.h"
#include "server/log.h"

namespace frustum::server {

std::optional<RequestError> FailureOf(const std::function<void()>& work) {
  try {
    work();
    return std::nullopt;
  } catch (const RequestError& error) {
    return error;
  } catch (const std::bad_alloc&) {
    return RequestError(grpc::RESOURCE_EXHAUSTED, "the server is out of memory");
  } catch (const std::exception& error) {
    return RequestError(grpc::INTERNAL, error.what());
  }
}

Ending EndingOf(const std::optional<RequestError>& failure, const std::string& server_id,
                const std::string& request_id) {
  if (!failure) return {grpc::Status::OK, server_id, request_id, {}};
  v1::ErrorDetail detail;
  detail.set_field(failure->field);
  detail.mutable_missing_assets()->Assign(failure->missing_assets.begin(),
                                          failure->missing_assets.end());
  detail.set_retryable(failure->retryable);
  detail.set_request_id(request_id);
  return {{failure->code, PlainLine(failure->what())},
          server_id,
          request_id,
          detail.SerializeAsString(),
          failure->retryable};
}

const char* NameOf(grpc::StatusCode code) {
  static constexpr auto kNames = std::to_array<std::pair<grpc::StatusCode, const char*>>({
      {grpc::OK, "OK"},
      {grpc::CANCELLED, "CANCELLED"},
      {grpc::UNKNOWN, "UNKNOWN"},
      {grpc::INVALID_ARGUMENT, "INVALID_ARGUMENT"},
      {grpc::DEADLINE_EXCEEDED, "DEADLINE_EXCEEDED"},
      {grpc::NOT_FOUND, "NOT_FOUND"},
      {grpc::ALREADY_EXISTS, "ALREADY_EXISTS"},
      {grpc::PERMISSION_DENIED, "PERMISSION_DENIED"},
      {grpc::RESOURCE_EXHAUSTED, "RESOURCE_EXHAUSTED"},
      {grpc::FAILED_PRECONDITION, "FAILED_PRECONDITION"},
      {grpc::ABORTED, "ABORTED"},
      {grpc::OUT_OF_RANGE, "OUT_OF_RANGE"},
      {grpc::UNIMPLEMENTED, "UNIMPLEMENTED"},
      {grpc::INTERNAL, "INTERNAL"},
      {grpc::UNAVAILABLE, "UNAVAILABLE"},
      {grpc::DATA_LOSS, "DATA_LOSS"},
      {grpc::UNAUTHENTICATED, "UNAUTHENTICATED"},
  });
  for (const auto& [known, name] : kNames) {
    if (known == code) return name;
  }
  return "UNKNOWN";
}

}  // namespace frustum::server
