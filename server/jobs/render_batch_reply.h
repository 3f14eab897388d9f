#pragma once

#include <map>
#include <mutex>

#include "server/jobs/render_plan.h"

namespace frustum::server {

// Gathers the frames of a batch, which come in any order and from many threads.
class BatchReply {
 public:
  // Holds the reply's memory.
  BatchReply(const RenderPlan& plan, bool has_objects, int count, JobContext& context);

  void Add(int index, v1::Frame frame);

  // Requires that every frame has been added.
  v1::RenderBatchResponse Finish(const RenderPlan::Times& times);

 private:
  // One raw output of all frames.
  struct Stack {
    const google::protobuf::FieldDescriptor* field;
    size_t frame_bytes;
    int frames;
    v1::Image* image;
    char* data;
  };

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
