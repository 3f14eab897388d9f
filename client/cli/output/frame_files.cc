#include "client/cli/output/frame_files.h"

#include "client/cli/output/output_name.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

const v1::Image& ImageOf(const v1::Frame& frame, const Output& output) {
  const auto* field = v1::Frame::descriptor()->FindFieldByName(output.field);
  if (!v1::Frame::GetReflection()->HasField(frame, field))
    ServiceFailed("the server sent nothing for {}", output.flag);
  return static_cast<const v1::Image&>(v1::Frame::GetReflection()->GetMessage(frame, field));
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

Destination::Destination(const Output& output, const std::string& name, int gif_frames_per_second) {
  if (name != kStandardOutput) file_.emplace(name);
  if (output.IsGif()) gif_.emplace(gif_frames_per_second);
}

void Destination::WriteBytes(std::string_view bytes) {
  if (file_) return file_->Write(bytes);
  if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size())
    BadInput("cannot write to standard output");
}

void Destination::Write(const v1::Image& piece) {
  gif_ ? WriteBytes(gif_->Add(piece)) : WriteBytes(piece.data());
}

void Destination::Commit() {
  if (gif_) WriteBytes(gif_->Finish());
  if (file_) file_->Commit();
}

FrameFiles::FrameFiles(const std::vector<Output>& outputs, bool pair, int gif_frames_per_second)
    : gif_frames_per_second_(gif_frames_per_second), pair_(pair) {
  for (const Output& output : outputs) {
    if (pair && output.name == kStandardOutput)
      BadInput("a stereo pair is two files, and cannot go to standard output");
    for (int eye = 0; eye < (pair ? 2 : 1); ++eye) {
      slots_.emplace_back().output = output;
      slots_.back().right_eye = eye == 1;
    }
  }
}

void FrameFiles::StartFrame(const std::vector<std::string>& names) {
  size_t number = 0;
  for (Slot& slot : slots_) {
    const std::string& name = names[number++ / (pair_ ? 2 : 1)];
    slot.in_frame = !name.empty();
    if (slot.destination || !slot.in_frame) continue;
    slot.last_name = pair_ ? WithSuffix(name, slot.right_eye ? "_right" : "_left") : name;
    if (slot.first_name.empty()) slot.first_name = slot.last_name;
    slot.destination.emplace(slot.output, slot.last_name, gif_frames_per_second_);
  }
}

void FrameFiles::Append(const v1::Frame& piece) {
  for (Slot& slot : slots_) {
    if (!slot.destination || !slot.in_frame) continue;
    const v1::Frame& eye = slot.right_eye ? piece.right_eye() : piece;
    slot.output.IsObjects() ? slot.destination->WriteBytes(ObjectsJson(eye))
                            : slot.destination->Write(ImageOf(eye, slot.output));
  }
  for (const std::string& warning : piece.warnings()) {
    if (std::ranges::count(summary_.warnings(), warning) == 0) summary_.add_warnings(warning);
  }
  AddCounts(piece.stats(), *summary_.mutable_stats());
  summary_.set_render_micros(summary_.render_micros() + piece.render_micros());
  summary_.set_encode_micros(summary_.encode_micros() + piece.encode_micros());
  summary_.set_build_micros(summary_.build_micros() + piece.build_micros());
  summary_.set_visibility(piece.visibility());
  if (piece.has_eyes()) *summary_.mutable_eyes() = piece.eyes();
}

v1::Frame FrameFiles::EndFrame() {
  for (Slot& slot : slots_) {
    if (slot.output.IsStream() || !slot.destination) continue;
    slot.destination->Commit();
    slot.destination.reset();
  }
  return std::exchange(summary_, {});
}

std::vector<std::string> FrameFiles::Finish() {
  std::vector<std::string> lines;
  for (Slot& slot : slots_) {
    if (slot.destination) slot.destination->Commit();
    if (slot.first_name != kStandardOutput)
      lines.push_back(slot.first_name +
                      (slot.last_name == slot.first_name ? "" : " to " + slot.last_name));
  }
  return lines;
}

}  // namespace frustum::client
