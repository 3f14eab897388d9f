#include "server/rpc/render_reply_bytes.h"

#include <google/protobuf/io/coded_stream.h>

#include <array>

#include "server/rpc/reply_bytes.h"

namespace frustum::server {
namespace {

// What comes before the contents of a field that holds a message or bytes.
std::string TagAndLength(int number, size_t length) {
  using google::protobuf::io::CodedOutputStream;
  constexpr uint32_t kLengthDelimited = 2;
  std::array<uint8_t, 16> bytes{};
  uint8_t* end =
      CodedOutputStream::WriteVarint32ToArray(number << 3 | kLengthDelimited, bytes.data());
  end = CodedOutputStream::WriteVarint64ToArray(length, end);
  return {bytes.data(), end};
}

// Takes an image out of the frame, and returns all of its field that comes before the pixels.
std::string TakeStartOfImage(const SplitRender::Pixels& pixels, v1::Frame& frame) {
  const auto* field = v1::Frame::descriptor()->FindFieldByName(pixels.spec->name);
  v1::Image& image = ImageOf(*pixels.spec, frame);
  const std::string header = std::exchange(*image.mutable_data(), {});
  const std::string start =
      image.SerializeAsString() +
      TagAndLength(v1::Image::kDataFieldNumber, header.size() + pixels.bytes.size()) + header;
  v1::Frame::GetReflection()->ClearField(&frame, field);
  return TagAndLength(field->number(), start.size() + pixels.bytes.size()) + start;
}

}  // namespace

// Each field is written once, since not every protobuf library merges one that comes twice.
grpc::ByteBuffer BytesOfRender(SplitRender render) {
  using Memory = decltype(SplitRender::Pixels::memory);
  std::vector<grpc::Slice> slices(1);  // The first is the frame's tag and length.
  for (SplitRender::Pixels& pixels : render.pixels) {
    slices.emplace_back(TakeStartOfImage(pixels, render.frame));
    slices.emplace_back(
        pixels.bytes.data(), pixels.bytes.size(),
        [](void* memory) { delete static_cast<Memory*>(memory); },
        new Memory(std::move(pixels.memory)));
  }
  std::vector<grpc::Slice> rest;
  if (!BytesOfReply(std::make_shared<const v1::Frame>(std::move(render.frame))).Dump(&rest).ok())
    throw std::bad_alloc();
  slices.insert(slices.end(), rest.begin(), rest.end());
  size_t length = 0;
  for (const grpc::Slice& slice : slices) length += slice.size();
  slices[0] = TagAndLength(v1::RenderResponse::kFrameFieldNumber, length);
  return {slices.data(), slices.size()};
}

}  // namespace frustum::server
