#pragma once

#include <map>
#include <mutex>

#include "server/jobs/render_plan.h"
#include "server/mapping/shared_part.h"

namespace frustum::server {

// Gathers the frames of a batch, which come in any order and from many threads.
class BatchReply {
 public:
  // Holds the reply's memory.
  BatchReply(const RenderPlan& plan, bool has_objects, int count,
             const std::optional<SharedPart>& part, JobContext& context);

  // Has a frame's raw outputs written straight into their stacks.
  void Direct(int index, FrameEncoder& encoder) const;
  // Requires a frame from such an encoder.
  void Add(int index, v1::Frame frame);

  // Requires that every frame has been added.
  v1::RenderBatchResponse Finish(const RenderPlan::Times& times);

 private:
  // One raw output of all frames.
  struct Stack {
    size_t output;  // Its index among the plan's.
    const google::protobuf::FieldDescriptor* field;
    size_t frame_bytes;
    int frames;
    v1::Image* image;
    std::byte* data;
  };

  void PutStacksIn(const SharedPart& part, std::span<const size_t> sizes);
  void PutStacksInReply(std::span<const size_t> sizes);
  void AddCounts(int index, const v1::Frame& frame);

  const int count_;
  JobContext& context_;
  std::atomic<size_t> bytes_;  // Of all raw pixels, and of the objects so far.
  v1::RenderBatchResponse response_;
  std::vector<Stack> stacks_;
  std::mutex mutex_;
  std::map<std::string, int> first_frame_by_warning_;
};

}  // namespace frustum::server
