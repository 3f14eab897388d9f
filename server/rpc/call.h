#pragma once

#include <google/protobuf/message.h>

#include <atomic>
#include <memory>

#include "server/context/job_context.h"
#include "server/rpc/exchange.h"
#include "server/rpc/reply_bytes.h"
#include "server/rpc/turn.h"

namespace frustum::server {

// One call as its method sees it: messages in and out, and a turn to work between them. It gives up
// its turn whenever it waits for the caller. Reading and sending throw RequestError.
class Call {
 public:
  using Clock = std::chrono::steady_clock;

  Call(Exchange& exchange, JobContext& context, Turn& turn)
      : exchange_(exchange), context_(context), turn_(turn) {}
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  // Reads the request of a call that has just one.
  template <class Request>
  std::shared_ptr<const Request> ReadRequest() {
    return std::static_pointer_cast<const Request>(ReadRequestLike(Request::default_instance()));
  }
  // Reads the next message of a stream. Returns false after the last.
  bool ReadPiece(google::protobuf::Message& piece);

  // Sends a reply that more will follow.
  template <class Reply>
  void Send(Reply reply) {
    SendBytes(BytesOfReply(std::make_shared<const Reply>(std::move(reply))));
  }
  // Keeps the last reply, which goes out with the status.
  template <class Reply>
  void SendLast(Reply reply) {
    last_ = BytesOfReply(std::make_shared<const Reply>(std::move(reply)));
  }

  void SendLastBytes(grpc::ByteBuffer bytes) { last_.Swap(&bytes); }

  JobContext& context() { return context_; }

  // Leaves the turn, and gives the last reply if there is one.
  grpc::ByteBuffer TakeLast();

  // From any thread: how long it has worked since it last read or sent a message.
  Clock::duration TimeOnReply(Clock::time_point now) const {
    const Clock::duration worked = turn_.TimeWorked(now);
    return worked - worked_before_reply_.load();
  }

 private:
  // Waits for the next message, and has no turn until Parse. Returns false after the last.
  bool Receive(grpc::ByteBuffer& bytes);
  // Returns the memory that is held for the message.
  size_t Parse(grpc::ByteBuffer& bytes, google::protobuf::Message& message);
  std::shared_ptr<const google::protobuf::Message> ReadRequestLike(
      const google::protobuf::Message& prototype);
  void SendBytes(const grpc::ByteBuffer& bytes);

  Exchange& exchange_;
  JobContext& context_;
  Turn& turn_;
  std::atomic<Clock::duration> worked_before_reply_ = Clock::duration::zero();
  grpc::ByteBuffer last_;
};

}  // namespace frustum::server
