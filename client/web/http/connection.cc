#include "client/web/http/connection.h"

#include <poll.h>
#include <sys/sendfile.h>
#include <sys/stat.h>

#include <boost/asio/post.hpp>

#include "client/web/http/reply_head.h"
#include "client/web/log.h"

namespace frustum::client::web {
namespace {

using namespace std::chrono_literals;

// A client that has closed its connection looks the same as one that has only finished sending and
// still waits for its reply. The second kind gets this long.
constexpr auto kPatienceAfterEnd = 5s;
// Closing with bytes unread would reset the connection, and the client could lose the refusal that
// it has not read yet. So what it still sends is dropped, for so long at most.
constexpr auto kLongestLinger = 10s;
constexpr auto kLongestPauseInLinger = 2s;
// A reply that has not gone by then waits on disk.
constexpr auto kLongestReplyInMemory = 1s;

bool HasClientLeft(int socket, HttpConnection::Clock::time_point asked) {
  pollfd state = {socket, POLLRDHUP};
  return poll(&state, 1, 0) == 1 && ((state.revents & (POLLERR | POLLHUP)) != 0 ||
                                     HttpConnection::Clock::now() > asked + kPatienceAfterEnd);
}

}  // namespace

HttpConnection::HttpConnection(TcpSocket socket, std::string address, Connections& all)
    : socket_(std::move(socket)), address_(std::move(address)), all_(all) {}

void HttpConnection::Start() {
  Enter(State::kReading);
  route_ = nullptr;
  keeps_alive_ = wants_only_head_ = false;
  reader_ = std::make_shared<RequestReader>(all_.disk_room);
  reader_->request().address = address_;
  Parse();
}

void HttpConnection::Close() {
  Enter(State::kClosed);
  boost::system::error_code ignored;
  socket_.close(ignored);
  all_.open.erase(shared_from_this());
}

void HttpConnection::Enter(State state) {
  state_ = state;
  entered_ = last_progress_ = Clock::now();
  deadline_ = entered_ + std::chrono::seconds(all_.limits.stall_seconds);
  ++turn_;
}

// Bytes earn time, but it cannot be saved up: a quick start does not pay for a trickle later.
void HttpConnection::NoteProgress(size_t bytes) {
  const std::chrono::duration<double> earned(static_cast<double>(bytes) / kSlowestBytesPerSecond);
  last_progress_ = Clock::now();
  deadline_ = std::min(deadline_ + std::chrono::ceil<Clock::duration>(earned),
                       last_progress_ + std::chrono::seconds(all_.limits.stall_seconds));
}

void HttpConnection::WaitFor(TcpSocket::wait_type readiness, void (HttpConnection::*step)()) {
  socket_.async_wait(readiness, [self = shared_from_this(), step,
                                 turn = turn_](const boost::system::error_code& error) {
    if (self->turn_ == turn) error ? self->Close() : ((*self).*step)();
  });
}

void HttpConnection::Receive() {
  const ssize_t count = recv(socket_.native_handle(), all_.buffer.data(), all_.buffer.size(), 0);
  if (count < 0 && (errno == EAGAIN || errno == EINTR))
    return WaitFor(TcpSocket::wait_read, &HttpConnection::Receive);
  if (count == 0 && state_ == State::kReading && !IsIdle())
    return Refuse({400, "the request ends before its body does", "Content-Length"});
  if (count <= 0) return Close();
  last_progress_ = Clock::now();
  if (state_ == State::kLingering) return WaitFor(TcpSocket::wait_read, &HttpConnection::Receive);
  unread_.append(all_.buffer.data(), count);
  Parse();
}

void HttpConnection::Parse() {
  using Stage = RequestReader::Stage;
  constexpr std::string_view kLeaveToSend = "HTTP/1.1 100 Continue\r\n\r\n";
  try {
    const size_t body_before = reader_->body().size();
    size_t used = reader_->Read(unread_);
    if (reader_->stage() == Stage::kHeadDone) {
      wants_only_head_ = reader_->request().method == "HEAD";
      // Where a refusal leaves no body unread, the connection is still of use.
      keeps_alive_ = reader_->IsWhole() && reader_->KeepsAlive();
      unread_.erase(0, std::exchange(used, 0));
      route_ = &all_.dispatcher->Admit(*reader_);
      Enter(State::kReading);
      if (reader_->WaitsForLeaveToSend() &&
          send(socket_.native_handle(), kLeaveToSend.data(), kLeaveToSend.size(), MSG_NOSIGNAL) !=
              std::ssize(kLeaveToSend))
        return Close();
      used = reader_->Read(unread_);
    }
    // This also gives back the room of a large read.
    std::string(unread_, used).swap(unread_);
    NoteProgress(reader_->body().size() - body_before);
    if (reader_->stage() == Stage::kDone) return Dispatch();
    WaitFor(TcpSocket::wait_read, &HttpConnection::Receive);
  } catch (const HttpError& error) {
    Refuse(error);
  } catch (const std::exception& error) {
    Log(error.what());
    keeps_alive_ = false;
    Refuse({500, "the server has failed; its log says why"});
  }
}

// Nothing closes the socket while the request is being answered, so a worker may look at it.
void HttpConnection::Dispatch() {
  Enter(State::kAnswering);
  keeps_alive_ = reader_->KeepsAlive();
  reader_->request().is_abandoned = [socket = socket_.native_handle(), asked = entered_] {
    return HasClientLeft(socket, asked);
  };
  all_.dispatcher->Answer(
      *route_, std::move(reader_),
      [self = shared_from_this(), network = socket_.get_executor()](Reply reply) mutable {
        boost::asio::post(network, [self = std::move(self), reply = std::move(reply)]() mutable {
          self->Send(std::move(reply));
        });
      });
}

void HttpConnection::Refuse(const HttpError& error) {
  reader_.reset();
  Send(ErrorReply(error));
}

void HttpConnection::Send(Reply reply) {
  Enter(State::kWriting);
  reply_ = std::move(reply);
  body_sent_ = 0;
  body_size_ = reply_.body.size();
  if (struct stat status{}; reply_.file && fstat(reply_.file->get(), &status) == 0) {
    body_size_ = status.st_size;
    try {
      reply_claim_.emplace(all_.disk_room).Add(body_size_);
    } catch (const HttpError& error) {
      reply_claim_.reset();
      return Refuse(error);
    }
  }
  keeps_alive_ &= !all_.draining;
  head_ = HeadOf(reply_, body_size_, keeps_alive_);
  if (wants_only_head_) body_size_ = 0;
  Write();
}

void HttpConnection::Write() {
  const int socket = socket_.native_handle();
  while (!head_.empty() || body_sent_ < body_size_) {
    const uint64_t left = body_size_ - body_sent_;
    ssize_t count = 0;
    if (!head_.empty()) {
      count = send(socket, head_.data(), head_.size(), MSG_NOSIGNAL | (left > 0 ? MSG_MORE : 0));
    } else if (auto offset = static_cast<off_t>(body_sent_); reply_.file) {
      count = sendfile(socket, reply_.file->get(), &offset, left);
    } else {
      count = send(socket, &reply_.body[body_sent_], left, MSG_NOSIGNAL);
    }
    if (count < 0 && (errno == EAGAIN || errno == EINTR))
      return WaitFor(TcpSocket::wait_write, &HttpConnection::Write);
    if (count <= 0) return Close();
    if (head_.empty()) body_sent_ += count;
    head_.erase(0, count);
    NoteProgress(count);
  }
  // Assigning an empty reply would keep the room of this one's body.
  const Reply sent = std::move(reply_);
  reply_claim_.reset();
  if (keeps_alive_) {
    // Other connections get their turn before a request that has come already.
    return boost::asio::post(socket_.get_executor(), [self = shared_from_this(), turn = turn_] {
      if (self->turn_ == turn) self->Start();
    });
  }
  shutdown(socket, SHUT_WR);
  Enter(State::kLingering);
  std::string().swap(unread_);
  WaitFor(TcpSocket::wait_read, &HttpConnection::Receive);
}

void HttpConnection::MoveReplyToDisk() {
  try {
    reply_claim_.emplace(all_.disk_room).Add(reply_.body.size());
    reply_.file = std::make_shared<Descriptor>(OpenUnnamedFile());
    AppendTo(*reply_.file, reply_.body);
    std::string().swap(reply_.body);
  } catch (const HttpError&) {
    Close();
  }
}

void HttpConnection::CheckProgress(Clock::time_point now) {
  if (state_ == State::kAnswering) return;
  if (state_ == State::kLingering) {
    if (now > entered_ + kLongestLinger || now > last_progress_ + kLongestPauseInLinger) Close();
    return;
  }
  if (now > deadline_) {
    if (state_ == State::kWriting || (IsIdle() && unread_.empty())) return Close();
    keeps_alive_ = false;
    return Refuse({408, "the request has come too slowly"});
  }
  if (state_ == State::kWriting && reply_.body.size() > Spool::kLargestInMemory &&
      now > entered_ + kLongestReplyInMemory)
    MoveReplyToDisk();
}

}  // namespace frustum::client::web
