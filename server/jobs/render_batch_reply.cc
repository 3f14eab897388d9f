#include "server/jobs/render_batch_reply.h"

#include "server/mapping/outputs.h"
#include "system/heap.h"
#include "system/precondition.h"

namespace frustum::server {
namespace {

v1::Image& ImageIn(v1::Frame& frame, const google::protobuf::FieldDescriptor* field) {
  return static_cast<v1::Image&>(*v1::Frame::GetReflection()->MutableMessage(&frame, field));
}

void AddStats(const v1::FrameStats& stats, v1::FrameStats& sum) {
  const google::protobuf::Reflection& reflection = *v1::FrameStats::GetReflection();
  const google::protobuf::Descriptor& type = *v1::FrameStats::descriptor();
  for (int i = 0; i < type.field_count(); ++i) {
    if (const uint64_t count = reflection.GetUInt64(stats, type.field(i)); count != 0)
      reflection.SetUInt64(&sum, type.field(i), reflection.GetUInt64(sum, type.field(i)) + count);
  }
}

// Fills it a piece at a time, since a stack can be large enough to take a second.
void Lengthen(std::string& data, size_t size) {
  constexpr size_t kBytesBetweenCheckpoints = size_t{4} << 20;
  data.reserve(size);
  PreferHugePages(data.data(), size);
  while (data.size() < size) {
    Checkpoint();
    data.resize(std::min(size, data.size() + kBytesBetweenCheckpoints));
  }
}

}  // namespace

BatchReply::BatchReply(const RenderPlan& plan, bool has_objects, int count,
                       const std::optional<SharedPart>& part, JobContext& context)
    : count_(count), context_(context) {
  // About what a file's headers and its message take beside its pixels.
  constexpr size_t kBytesOfEmptyImage = 1024;
  const size_t pixels = plan.region().Area();
  bytes_ = count * pixels * RawBytesPerPixel(plan.outputs());
  const auto is_raw = [](const RequestedOutput& output) {
    return output.encoding.format() == v1::IMAGE_FORMAT_RAW;
  };
  const bool has_frames = has_objects || !std::ranges::all_of(plan.outputs(), is_raw);
  // The reply exists once as a message, and once serialized.
  context.Hold(size_t{2} * count *
               (pixels * RawBytesPerPixel(plan.outputs()) +
                (has_frames ? kBytesOfEmptyImage * plan.outputs().size() : 0)));
  std::vector<size_t> sizes;
  for (size_t i = 0; i < plan.outputs().size(); ++i) {
    if (!is_raw(plan.outputs()[i])) continue;
    const OutputSpec& spec = *plan.outputs()[i].spec;
    const auto* field = v1::Frame::descriptor()->FindFieldByName(spec.name);
    const size_t frame_bytes = pixels * spec.BytesPerPixel();
    const int frames = spec.output == Output::kFlow ? count - 1 : count;
    stacks_.push_back(
        {i, field, frame_bytes, frames, &ImageIn(*response_.mutable_stacked(), field), nullptr});
    sizes.push_back(frame_bytes * frames);
  }
  part ? PutStacksIn(*part, sizes) : PutStacksInReply(sizes);
  for (int i = 0; i < count && has_frames; ++i) response_.add_frames();
}

void BatchReply::PutStacksIn(const SharedPart& part, std::span<const size_t> sizes) {
  const std::vector<std::span<std::byte>> places = part.Divide(sizes);
  for (size_t i = 0; i < stacks_.size(); ++i) {
    stacks_[i].data = places[i].data();
    stacks_[i].image->set_shared_offset(part.OffsetOf(places[i]));
  }
}

void BatchReply::PutStacksInReply(std::span<const size_t> sizes) {
  for (size_t i = 0; i < stacks_.size(); ++i) {
    std::string& data = *stacks_[i].image->mutable_data();
    Lengthen(data, sizes[i]);
    stacks_[i].data = reinterpret_cast<std::byte*>(data.data());
  }
}

void BatchReply::Direct(int index, FrameEncoder& encoder) const {
  for (const Stack& stack : stacks_) {
    if (index < stack.frames)
      encoder.WriteInto(stack.output, {stack.data + stack.frame_bytes * index, stack.frame_bytes});
  }
}

void BatchReply::Add(int index, v1::Frame frame) {
  for (const Stack& stack : stacks_) {
    v1::Image& image = ImageIn(frame, stack.field);
    FRUSTUM_REQUIRE(image.data().empty() || index >= stack.frames);
    image.clear_data();
    if (index == 0) stack.image->MergeFrom(image);
    v1::Frame::GetReflection()->ClearField(&frame, stack.field);
  }
  AddCounts(index, frame);
  if (response_.frames().empty()) return;
  size_t object_bytes = 0;
  for (const v1::ObjectView& object : frame.objects()) object_bytes += object.SpaceUsedLong();
  if ((bytes_ += object_bytes) > kMostRawBytesInOneReply)
    Field("outputs.objects").Refuse("take more than one reply holds; send fewer frames a call");
  context_.Hold(2 * object_bytes);
  if (index + 1 == count_) frame.clear_flow();
  frame.clear_stats();
  frame.clear_warnings();
  frame.clear_render_micros();
  frame.clear_build_micros();
  frame.clear_encode_micros();
  *response_.mutable_frames(index) = std::move(frame);
}

void BatchReply::AddCounts(int index, const v1::Frame& frame) {
  const std::scoped_lock lock(mutex_);
  v1::Frame& stacked = *response_.mutable_stacked();
  AddStats(frame.stats(), *stacked.mutable_stats());
  if (index == 0) stacked.set_visibility(frame.visibility());
  for (const std::string& warning : frame.warnings()) {
    int& first = first_frame_by_warning_.try_emplace(warning, index).first->second;
    first = std::min(first, index);
  }
}

v1::RenderBatchResponse BatchReply::Finish(const RenderPlan::Times& times) {
  v1::Frame& stacked = *response_.mutable_stacked();
  std::multimap<int, std::string> warnings;
  for (const auto& [warning, frame] : first_frame_by_warning_) warnings.emplace(frame, warning);
  for (const auto& [frame, warning] : warnings)
    stacked.add_warnings(fmt::format("frame {}: {}", frame, warning));
  stacked.set_render_micros(Micros(times.rendering));
  stacked.set_build_micros(Micros(times.building));
  stacked.set_encode_micros(Micros(times.encoding));
  return std::move(response_);
}

}  // namespace frustum::server
