// The calls that draw. All of these throw RequestError, and need their request to outlive them.
#pragma once

#include "server/jobs/render_flow.h"

namespace frustum::server {

// A frame whose raw and NPY images may end in memory of their own. The renderer can draw there,
// which it cannot in a message's string, and gRPC can send from there.
struct SplitRender {
  // What follows the `data` of one output's image.
  struct Pixels {
    const OutputSpec* spec;
    std::unique_ptr<std::byte[]> memory;
    std::span<std::byte> bytes;  // In that memory.
  };

  v1::Frame frame;
  std::vector<Pixels> pixels;
};

SplitRender RunSplitRender(const v1::RenderRequest& request, JobContext& context);
// The same, joined into one message.
v1::RenderResponse RunRender(const v1::RenderRequest& request, JobContext& context);

// A streaming job is validated when it is made, and then gives its replies one at a time.
class FramesJob {
 public:
  using Request = v1::RenderFramesRequest;
  using Response = v1::RenderFramesResponse;

  FramesJob(const Request& request, JobContext& context);

  bool Done() const { return next_ == end_; }
  Response Next();

 private:
  v1::Camera CameraOf(int frame) const;
  Field FieldOf(int frame) const;
  bool HasFlow(int frame) const;
  Layout LayOut(int frame);

  const Request& request_;
  const int count_;
  RenderPlan plan_;
  FlowEnd flow_{plan_};
  int next_, end_;
};

class StripsJob {
 public:
  using Request = v1::RenderStripsRequest;
  using Response = v1::RenderStripsResponse;

  StripsJob(const Request& request, JobContext& context);

  bool Done() const { return next_ == end_; }
  Response Next();

 private:
  RenderPlan plan_;
  FlowEnd flow_{plan_};
  Layout layout_;
  std::vector<FrameEncoder> encoders_;
  const int strip_height_;
  const int count_;
  int next_, end_;
};

}  // namespace frustum::server
