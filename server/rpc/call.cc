#include "server/rpc/call.h"

#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/io/zero_copy_stream_impl_lite.h>
#include <grpcpp/support/proto_buffer_reader.h>

#include "server/mapping/message_size.h"
#include "system/heap.h"

namespace frustum::server {
namespace {

grpc::ByteBuffer Serialized(const google::protobuf::Message& message) {
  const size_t size = message.ByteSizeLong();
  if (size > INT_MAX) Field().Refuse("makes a reply of more than 2 GiB");
  const grpc::Slice slice(size);
  auto* bytes = const_cast<uint8_t*>(slice.begin());
  PreferHugePages(bytes, size);
  google::protobuf::io::ArrayOutputStream array(bytes, static_cast<int>(size), kPacedBlockBytes);
  PacedOutput paced(array);
  {
    google::protobuf::io::CodedOutputStream out(&paced);
    message.SerializeWithCachedSizes(&out);
  }
  Checkpoint();
  return {&slice, 1};
}

}  // namespace

std::optional<size_t> Call::Read(google::protobuf::Message& message) {
  turn_.Leave();
  worked_before_reply_ = turn_.TimeWorked();
  grpc::ByteBuffer bytes;
  const bool any = exchange_.Read(bytes);
  const JobContext::Loan loan(context_, bytes.Length());
  turn_.Take();
  if (!any) return std::nullopt;
  return ParseWithinBudget([&] { return std::make_unique<grpc::ProtoBufferReader>(&bytes); },
                           Field(), context_, message);
}

void Call::ReadRequest(google::protobuf::Message& request) {
  if (!Read(request)) Field().Refuse("is missing, compressed, or larger than --max-message-mib");
}

bool Call::ReadPiece(google::protobuf::Message& piece) {
  const std::optional<size_t> held = Read(piece);
  context_.Release(held.value_or(0));
  return held.has_value();
}

void Call::Send(const google::protobuf::Message& reply) {
  grpc::ByteBuffer bytes = Serialized(reply);
  if (exchange_.IsWriting()) turn_.Leave();
  exchange_.Write(bytes);
  worked_before_reply_ = turn_.TimeWorked();
  turn_.Take();
}

void Call::SendLast(const google::protobuf::Message& reply) { last_ = Serialized(reply); }

grpc::ByteBuffer Call::TakeLast() {
  turn_.Leave();
  grpc::ByteBuffer last;
  last.Swap(&last_);
  return last;
}

}  // namespace frustum::server
