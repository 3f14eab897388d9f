#pragma once

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <memory>
#include <optional>
#include <set>

#include "client/web/http/dispatcher.h"

namespace frustum::client::web {

using TcpSocket =
    boost::asio::basic_stream_socket<boost::asio::ip::tcp, boost::asio::io_context::executor_type>;

class HttpConnection;

// What all connections share.
struct Connections {
  Limits limits;
  Dispatcher* dispatcher = nullptr;
  std::set<std::shared_ptr<HttpConnection>> open;
  std::atomic<int64_t> disk_room;
  bool draining = false;
  // Bytes are read only once they have come, so a connection that waits needs no buffer.
  std::array<char, 64 << 10> buffer;
};

// Reads requests and writes their replies, one after another. Only the network's thread uses it.
class HttpConnection : public std::enable_shared_from_this<HttpConnection> {
 public:
  using Clock = std::chrono::steady_clock;

  HttpConnection(TcpSocket socket, std::string address, Connections& all);

  void Start();
  void Close();

  // Ends it if its client is too slow. Call it a few times a second.
  void CheckProgress(Clock::time_point now);

  // Whether a route has its request. Otherwise it waits for its client.
  bool IsBeingAnswered() const { return state_ == State::kAnswering; }
  // Whether no request has got past its head.
  bool IsIdle() const { return state_ == State::kReading && route_ == nullptr; }
  const std::string& address() const { return address_; }
  Clock::time_point last_progress() const { return last_progress_; }

 private:
  enum class State { kReading, kAnswering, kWriting, kLingering, kClosed };

  void Enter(State state);
  void NoteProgress(size_t bytes);
  void WaitFor(TcpSocket::wait_type readiness, void (HttpConnection::*step)());
  void Receive();
  void Parse();
  void Dispatch();
  void Refuse(const HttpError& error);
  void Send(Reply reply);
  void Write();
  void MoveReplyToDisk();

  TcpSocket socket_;
  const std::string address_;
  Connections& all_;

  State state_ = State::kReading;
  Clock::time_point entered_, last_progress_, deadline_;
  // Counts the states, so that a wait which began in an earlier one does nothing.
  uint64_t turn_ = 0;

  std::string unread_;
  std::shared_ptr<RequestReader> reader_;
  const Route* route_ = nullptr;
  bool keeps_alive_ = false, wants_only_head_ = false;

  std::string head_;  // What is still to be sent of it.
  Reply reply_;
  uint64_t body_sent_ = 0, body_size_ = 0;
  std::optional<DiskClaim> reply_claim_;
};

}  // namespace frustum::client::web
