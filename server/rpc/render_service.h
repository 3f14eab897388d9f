#pragma once

#include "frustum/v1/render_service.grpc.pb.h"
#include "server/jobs/resources.h"
#include "server/jobs/worker_pool.h"

namespace frustum::server {

class RenderService final : public v1::RenderService::CallbackService {
 public:
  RenderService(Resources& resources, WorkerPool& pool) : resources_(resources), pool_(pool) {}

  grpc::ServerUnaryReactor* Render(grpc::CallbackServerContext* context,
                                   const v1::RenderRequest* request,
                                   v1::RenderResponse* response) override;
  grpc::ServerWriteReactor<v1::RenderFramesResponse>* RenderFrames(
      grpc::CallbackServerContext* context, const v1::RenderFramesRequest* request) override;
  grpc::ServerWriteReactor<v1::RenderStripsResponse>* RenderStrips(
      grpc::CallbackServerContext* context, const v1::RenderStripsRequest* request) override;
  grpc::ServerUnaryReactor* Transform(grpc::CallbackServerContext* context,
                                      const v1::TransformRequest* request,
                                      v1::TransformResponse* response) override;
  grpc::ServerUnaryReactor* Unproject(grpc::CallbackServerContext* context,
                                      const v1::UnprojectRequest* request,
                                      v1::UnprojectResponse* response) override;

 private:
  Resources& resources_;
  WorkerPool& pool_;
};

}  // namespace frustum::server
