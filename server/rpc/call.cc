#include "server/rpc/call.h"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <array>
#include <new>

#include "frustum/contract.h"
#include "frustum/v1/error.pb.h"
#include "server/request_error.h"

namespace frustum::server {
namespace {

// One bounded line of ASCII, since a message may quote an uploaded file.
std::string Printable(std::string text) {
  constexpr size_t kLongestMessage = 2000;
  text.resize(std::min(text.size(), kLongestMessage));
  std::ranges::replace_if(
      text, [](char c) { return c < ' ' || c > '~'; }, ' ');
  return text;
}

const char* NameOf(grpc::StatusCode code) {
  switch (code) {
    case grpc::OK:
      return "OK";
    case grpc::CANCELLED:
      return "CANCELLED";
    case grpc::INVALID_ARGUMENT:
      return "INVALID_ARGUMENT";
    case grpc::NOT_FOUND:
      return "NOT_FOUND";
    case grpc::RESOURCE_EXHAUSTED:
      return "RESOURCE_EXHAUSTED";
    default:
      return "INTERNAL";
  }
}

class UnaryReactor final : public grpc::ServerUnaryReactor {
 public:
  UnaryReactor(const char* method, grpc::CallbackServerContext* context, WorkerPool& pool,
               Work work)
      : call_(method, context) {
    pool.Enqueue([this, work = std::move(work)] { Finish(call_.End(call_.Try(work))); });
  }

 private:
  void OnCancel() override { call_.Cancel(); }
  void OnDone() override { delete this; }

  Call call_;
};

}  // namespace

grpc::Status Call::Try(const Work& work) {
  if (stop_.stop_requested()) return {grpc::CANCELLED, "the call was cancelled"};
  try {
    work(stop_.get_token());
    return grpc::Status::OK;
  } catch (const RequestError& error) {
    v1::ErrorDetail detail;
    detail.set_field(error.field);
    detail.mutable_missing_assets()->Assign(error.missing_assets.begin(),
                                            error.missing_assets.end());
    context_->AddTrailingMetadata(kErrorDetailKey, detail.SerializeAsString());
    return {error.code, Printable(error.what())};
  } catch (const std::bad_alloc&) {
    return {grpc::RESOURCE_EXHAUSTED, "the server is out of memory"};
  } catch (const std::exception& error) {
    return {grpc::INTERNAL, Printable(error.what())};
  }
}

const grpc::Status& Call::End(const grpc::Status& status) const {
  const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start_;
  spdlog::log(status.error_code() == grpc::INTERNAL ? spdlog::level::err : spdlog::level::info,
              "{} {} in {:.1f} ms{}{}", method_, NameOf(status.error_code()), time.count(),
              status.ok() ? "" : ": ", status.error_message());
  return status;
}

grpc::ServerUnaryReactor* RunUnary(const char* method, grpc::CallbackServerContext* context,
                                   WorkerPool& pool, Work work) {
  return new UnaryReactor(method, context, pool, std::move(work));
}

}  // namespace frustum::server
