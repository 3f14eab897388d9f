#include "server/rpc/call.h"

#include <google/protobuf/arena.h>
#include <grpcpp/support/proto_buffer_reader.h>

#include "server/mapping/message_size.h"

namespace frustum::server {

bool Call::Receive(grpc::ByteBuffer& bytes) {
  turn_.Leave();
  worked_before_reply_ = turn_.TimeWorked();
  return exchange_.Read(bytes);
}

size_t Call::Parse(grpc::ByteBuffer& bytes, google::protobuf::Message& message) {
  const JobContext::Loan loan(context_, bytes.Length());
  turn_.Take();
  return ParseWithinBudget([&] { return std::make_unique<grpc::ProtoBufferReader>(&bytes); },
                           Field(), context_, message);
}

// A scene is thousands of tiny messages, which an arena makes and frees several times as quickly.
// But it also keeps the room that each list has outgrown, so a long request does without one.
std::shared_ptr<const google::protobuf::Message> Call::ReadRequestLike(
    const google::protobuf::Message& prototype) {
  constexpr size_t kLongestInArena = size_t{4} << 20;
  grpc::ByteBuffer bytes;
  if (!Receive(bytes)) Field().Refuse("is missing, compressed, or larger than --max-message-mib");
  std::shared_ptr<google::protobuf::Message> request;
  if (bytes.Length() > kLongestInArena) {
    request.reset(prototype.New());
  } else {
    google::protobuf::ArenaOptions blocks;
    blocks.start_block_size = size_t{4} << 10;
    blocks.max_block_size = size_t{64} << 10;
    context_.Hold(2 * bytes.Length());
    const auto arena = std::make_shared<google::protobuf::Arena>(blocks);
    request = {arena, prototype.New(arena.get())};
  }
  Parse(bytes, *request);
  return request;
}

bool Call::ReadPiece(google::protobuf::Message& piece) {
  grpc::ByteBuffer bytes;
  const bool any = Receive(bytes);
  any ? context_.Release(Parse(bytes, piece)) : turn_.Take();
  return any;
}

void Call::SendBytes(const grpc::ByteBuffer& bytes) {
  if (exchange_.WriteMayWait()) turn_.Leave();
  exchange_.Write(bytes);
  worked_before_reply_ = turn_.TimeWorked();
  turn_.Take();
}

grpc::ByteBuffer Call::TakeLast() {
  turn_.Leave();
  grpc::ByteBuffer last;
  last.Swap(&last_);
  return last;
}

}  // namespace frustum::server
