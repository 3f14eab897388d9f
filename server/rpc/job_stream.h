#pragma once

#include <mutex>
#include <optional>
#include <utility>

#include "server/jobs/resources.h"
#include "server/rpc/call.h"

namespace frustum::server {

// A call that streams the replies of a job such as FramesJob. It makes one reply while the last is
// being sent, and no further ahead, so a slow reader holds two replies and no thread.
template <class Job>
class JobStream final : public grpc::ServerWriteReactor<typename Job::Response> {
 public:
  JobStream(const char* method, grpc::CallbackServerContext* context,
            const typename Job::Request& request, Resources& resources, WorkerPool& pool)
      : call_(method, context), request_(request), resources_(resources), pool_(pool) {
    pool_.Enqueue([this] { MakeNextReply(); });
  }

 private:
  using Response = typename Job::Response;

  void OnWriteDone(bool ok) override {
    std::unique_lock lock(mutex_);
    sending_.reset();
    if (!ok) status_ = {grpc::CANCELLED, "the client stopped reading"};
    Advance(std::move(lock));
  }
  void OnCancel() override { call_.Cancel(); }
  void OnDone() override { delete this; }

  void MakeNextReply() {
    Response response;
    const grpc::Status status = call_.Try([&](const std::stop_token& stop) {
      if (!job_) job_.emplace(request_, resources_);
      response = job_->Next(stop);
    });
    std::unique_lock lock(mutex_);
    working_ = false;
    if (status.ok()) {
      waiting_ = std::move(response);
    } else {
      status_ = status;
    }
    Advance(std::move(lock));
  }

  // Starts whatever can start now, with the lock released. The object may be gone afterwards.
  void Advance(std::unique_lock<std::mutex> lock) {
    if (working_ || sending_) return;
    if (!waiting_ || !status_.ok()) {
      lock.unlock();
      this->Finish(call_.End(status_));
      return;
    }
    sending_ = std::exchange(waiting_, std::nullopt);
    const bool more = !job_->Done();
    working_ = more;
    lock.unlock();
    this->StartWrite(&*sending_);
    if (more) pool_.Enqueue([this] { MakeNextReply(); });
  }

  Call call_;
  const typename Job::Request& request_;
  Resources& resources_;
  WorkerPool& pool_;
  std::optional<Job> job_;  // Changed only while `working_`.

  std::mutex mutex_;
  bool working_ = true;
  std::optional<Response> waiting_;
  std::optional<Response> sending_;
  grpc::Status status_;
};

}  // namespace frustum::server
