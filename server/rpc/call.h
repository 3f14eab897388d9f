#pragma once

#include <google/protobuf/message.h>

#include <atomic>
#include <optional>

#include "server/context/job_context.h"
#include "server/rpc/exchange.h"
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
  void ReadRequest(google::protobuf::Message& request);
  // Reads the next message of a stream. Returns false after the last.
  bool ReadPiece(google::protobuf::Message& piece);

  // Sends a reply that more will follow.
  void Send(const google::protobuf::Message& reply);
  // Keeps the last reply, which goes out with the status.
  void SendLast(const google::protobuf::Message& reply);

  JobContext& context() { return context_; }

  // Leaves the turn, and gives the last reply if there is one.
  grpc::ByteBuffer TakeLast();

  // From any thread: how long it has worked since it last read or sent a message.
  Clock::duration TimeOnReply(Clock::time_point now) const {
    const Clock::duration worked = turn_.TimeWorked(now);
    return worked - worked_before_reply_.load();
  }

 private:
  // Reads a message, and returns the memory that is held for it. Empty if there are no more.
  std::optional<size_t> Read(google::protobuf::Message& message);

  Exchange& exchange_;
  JobContext& context_;
  Turn& turn_;
  std::atomic<Clock::duration> worked_before_reply_ = Clock::duration::zero();
  grpc::ByteBuffer last_;
};

}  // namespace frustum::server
