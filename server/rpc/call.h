#pragma once

#include <google/protobuf/message.h>

#include <atomic>
#include <optional>

#include "server/context/job_context.h"
#include "server/rpc/exchange.h"
#include "server/rpc/turnstile.h"

namespace frustum::server {

// Calls take turns to work. One that turns out to be long moves to a queue of its own, so that
// short ones never wait for it.
struct Lanes {
  explicit Lanes(int threads) : quick(threads), slow(threads) {}

  Turnstile quick, slow;
};

// One call as its method sees it: messages in and out, and a turn to work between them. It gives up
// its turn whenever it waits for the caller. Reading and sending throw RequestError.
class Call {
 public:
  using Clock = std::chrono::steady_clock;

  Call(Exchange& exchange, Resources& resources, Lanes& lanes);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() { LeaveTurn(); }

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

  // From any thread: how long the present turn has lasted.
  Clock::duration TimeInTurn() const;
  Clock::duration time_in_queue() const { return time_in_queue_; }

 private:
  // Reads a message, and returns the memory that is held for it. Empty if there are no more.
  std::optional<size_t> Read(google::protobuf::Message& message);
  void TakeTurn(Turnstile& lane);
  void LeaveTurn();

  Exchange& exchange_;
  Lanes& lanes_;
  JobContext context_;
  Turnstile* lane_;
  bool has_turn_ = false;
  std::atomic<Clock::time_point> turn_start_ = Clock::time_point::max();
  Clock::duration time_in_queue_{};
  grpc::ByteBuffer last_;
};

}  // namespace frustum::server
