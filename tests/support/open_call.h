#pragma once

#include <grpcpp/create_channel.h>

#include "frustum/v1/render_service.grpc.pb.h"

namespace frustum::test {

// A channel that shares its connection with no other, and so is a caller by itself.
inline std::shared_ptr<grpc::Channel> OwnConnection(const std::string& address) {
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
  return grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(), arguments);
}

// A stream that is left open until this object ends, and whose replies are not read.
class OpenCall {
 public:
  template <class Request>
  OpenCall(const std::shared_ptr<grpc::Channel>& channel, const Request& request) : stub_(channel) {
    if constexpr (std::is_same_v<Request, v1::RenderFramesRequest>) {
      reader_ = stub_.RenderFrames(&context_, request);
    } else {
      reader_ = stub_.RenderStrips(&context_, request);
    }
  }
  OpenCall(const OpenCall&) = delete;
  OpenCall& operator=(const OpenCall&) = delete;
  ~OpenCall() {
    context_.TryCancel();
    reader_->Finish();
  }

 private:
  v1::RenderService::Stub stub_;
  grpc::ClientContext context_;
  std::unique_ptr<grpc::internal::ClientStreamingInterface> reader_;
};

}  // namespace frustum::test
