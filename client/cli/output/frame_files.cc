#include "client/cli/output/frame_files.h"

#include "client/cli/failure.h"
#include "client/cli/output/output_name.h"

namespace frustum::cli {
namespace {

const std::string& BytesOf(const v1::Frame& frame, const Output& output) {
  const auto* field = v1::Frame::descriptor()->FindFieldByName(output.field);
  if (!v1::Frame::GetReflection()->HasField(frame, field))
    throw Failure(kExitServerFailed, fmt::format("the server sent nothing for {}", output.flag));
  return static_cast<const v1::Image&>(v1::Frame::GetReflection()->GetMessage(frame, field)).data();
}

void AddCounts(const v1::FrameStats& piece, v1::FrameStats& sum) {
  const google::protobuf::Reflection& reflection = *v1::FrameStats::GetReflection();
  for (int i = 0; i < v1::FrameStats::descriptor()->field_count(); ++i) {
    const auto* field = v1::FrameStats::descriptor()->field(i);
    const uint64_t before = reflection.GetUInt64(sum, field);
    const bool is_size = field->name().ends_with("_in") || field->name().starts_with("bsp_");
    reflection.SetUInt64(&sum, field, (is_size ? 0 : before) + reflection.GetUInt64(piece, field));
  }
}

}  // namespace

FrameFiles::FrameFiles(const std::vector<Output>& outputs, bool pair)
    : outputs_(outputs), pair_(pair) {
  for (const Output& output : outputs) {
    names_.push_back(pair ? WithSuffix(output.name, "_left") : output.name);
    if (pair) names_.push_back(WithSuffix(output.name, "_right"));
  }
  for (const std::string& name : names_) files_.emplace_back(name);
}

void FrameFiles::Append(const v1::Frame& piece) {
  auto file = files_.begin();
  for (const Output& output : outputs_) {
    file++->Write(BytesOf(piece, output));
    if (pair_) file++->Write(BytesOf(piece.right_image(), output));
  }
  AddCounts(piece.stats(), *summary_.mutable_stats());
  summary_.set_render_micros(summary_.render_micros() + piece.render_micros());
  summary_.set_encode_micros(summary_.encode_micros() + piece.encode_micros());
  summary_.set_build_micros(summary_.build_micros() + piece.build_micros());
  summary_.set_visibility(piece.visibility());
  if (piece.has_eyes()) *summary_.mutable_eyes() = piece.eyes();
}

v1::Frame FrameFiles::Commit() {
  for (StagedFile& file : files_) file.Commit();
  return summary_;
}

}  // namespace frustum::cli
