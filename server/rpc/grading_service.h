#pragma once

#include "frustum/v1/grading_service.grpc.pb.h"
#include "server/jobs/grade_job.h"
#include "server/rpc/call.h"

namespace frustum::server {

class GradingService final : public v1::GradingService::CallbackService {
 public:
  GradingService(Resources& resources, WorkerPool& pool) : resources_(resources), pool_(pool) {}

 private:
  using Context = grpc::CallbackServerContext;
  using Reactor = grpc::ServerUnaryReactor;

  Reactor* CompareImage(Context* context, const v1::CompareImageRequest* request,
                        v1::CompareImageResponse* response) override {
    return Run("CompareImage", RunCompareImage, context, request, response);
  }
  Reactor* CompareNumbers(Context* context, const v1::CompareNumbersRequest* request,
                          v1::CompareNumbersResponse* response) override {
    return Run("CompareNumbers", RunCompareNumbers, context, request, response);
  }
  Reactor* CheckTest(Context* context, const v1::CheckTestRequest* request,
                     v1::CheckTestResponse* response) override {
    return Run("CheckTest", RunCheckTest, context, request, response);
  }
  Reactor* DrawMistakes(Context* context, const v1::DrawMistakesRequest* request,
                        v1::DrawMistakesResponse* response) override {
    return Run("DrawMistakes", RunDrawMistakes, context, request, response);
  }
  Reactor* ListMistakes(Context* context, const v1::ListMistakesRequest* request,
                        v1::ListMistakesResponse* response) override {
    return Run("ListMistakes", RunListMistakes, context, request, response);
  }

  template <class Job, class Request, class Response>
  Reactor* Run(const char* method, Job job, Context* context, const Request* request,
               Response* response) {
    return RunUnary(method, context, pool_, [=, this](const std::stop_token& stop) {
      *response = job(*request, resources_, stop);
    });
  }

  Resources& resources_;
  WorkerPool& pool_;
};

}  // namespace frustum::server
