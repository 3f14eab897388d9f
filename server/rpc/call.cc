#include "server/rpc/call.h"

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
  message.SerializeWithCachedSizesToArray(bytes);
  return {&slice, 1};
}

}  // namespace

Call::Call(Exchange& exchange, Resources& resources, Lanes& lanes)
    : exchange_(exchange),
      lanes_(lanes),
      context_(resources, exchange.stop().get_token(), [this] { TakeTurn(lanes_.slow); }),
      lane_(&lanes.quick) {}

void Call::TakeTurn(Turnstile& lane) {
  if (has_turn_ && lane_ == &lane) return;
  LeaveTurn();
  lane_ = &lane;
  const Clock::time_point start = Clock::now();
  has_turn_ = lane.Enter(context_.stop);
  turn_start_ = Clock::now();
  time_in_queue_ += turn_start_.load() - start;
  context_.ThrowIfStopped();
}

void Call::LeaveTurn() {
  turn_start_ = Clock::time_point::max();
  if (std::exchange(has_turn_, false)) lane_->Leave();
}

Call::Clock::duration Call::TimeInTurn() const {
  const Clock::time_point now = Clock::now();
  return now - std::min(now, turn_start_.load());
}

std::optional<size_t> Call::Read(google::protobuf::Message& message) {
  LeaveTurn();
  grpc::ByteBuffer bytes;
  const bool any = exchange_.Read(bytes);
  const JobContext::Loan loan(context_, bytes.Length());
  TakeTurn(*lane_);
  if (!any) return std::nullopt;
  context_.Expect(bytes.Length());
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
  LeaveTurn();
  exchange_.Write(bytes);
  TakeTurn(*lane_);
}

void Call::SendLast(const google::protobuf::Message& reply) { last_ = Serialized(reply); }

grpc::ByteBuffer Call::TakeLast() {
  LeaveTurn();
  grpc::ByteBuffer last;
  last.Swap(&last_);
  return last;
}

}  // namespace frustum::server
