#include "server/rpc/render_service.h"

#include "server/jobs/render_job.h"
#include "server/jobs/transform_job.h"
#include "server/rpc/call.h"
#include "server/rpc/job_stream.h"

namespace frustum::server {

grpc::ServerUnaryReactor* RenderService::Render(grpc::CallbackServerContext* context,
                                                const v1::RenderRequest* request,
                                                v1::RenderResponse* response) {
  return RunUnary("Render", context, pool_, [=, this](const std::stop_token& stop) {
    *response->mutable_frame() = RunRender(*request, resources_, stop);
  });
}

grpc::ServerWriteReactor<v1::RenderFramesResponse>* RenderService::RenderFrames(
    grpc::CallbackServerContext* context, const v1::RenderFramesRequest* request) {
  return new JobStream<FramesJob>("RenderFrames", context, *request, resources_, pool_);
}

grpc::ServerWriteReactor<v1::RenderStripsResponse>* RenderService::RenderStrips(
    grpc::CallbackServerContext* context, const v1::RenderStripsRequest* request) {
  return new JobStream<StripsJob>("RenderStrips", context, *request, resources_, pool_);
}

grpc::ServerUnaryReactor* RenderService::Transform(grpc::CallbackServerContext* context,
                                                   const v1::TransformRequest* request,
                                                   v1::TransformResponse* response) {
  return RunUnary("Transform", context, pool_, [=, this](const std::stop_token& stop) {
    *response = RunTransform(*request, resources_, stop);
  });
}

grpc::ServerUnaryReactor* RenderService::Unproject(grpc::CallbackServerContext* context,
                                                   const v1::UnprojectRequest* request,
                                                   v1::UnprojectResponse* response) {
  return RunUnary("Unproject", context, pool_, [=, this](const std::stop_token&) {
    *response = RunUnproject(*request, resources_);
  });
}

}  // namespace frustum::server
