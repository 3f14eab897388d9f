#include "server/rpc/direct/framed_socket.h"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <climits>
#include <cstring>
#include <utility>

namespace frustum::server {
namespace {

static_assert(std::endian::native == std::endian::little);

using HeadBytes = std::array<uint8_t, 1 + sizeof(uint32_t)>;

HeadBytes HeadOf(const FramedSocket::Packet& packet) {
  uint32_t length = 0;
  for (const grpc::Slice& slice : packet.payload) length += static_cast<uint32_t>(slice.size());
  HeadBytes head = {static_cast<uint8_t>(packet.kind)};
  std::memcpy(&head[1], &length, sizeof length);
  return head;
}

// Takes so many bytes off the front of a list of pieces.
void DropFront(size_t count, std::span<iovec>& pieces) {
  for (; !pieces.empty() && pieces[0].iov_len <= count; pieces = pieces.subspan(1))
    count -= pieces[0].iov_len;
  if (count != 0)
    pieces[0] = {static_cast<uint8_t*>(pieces[0].iov_base) + count, pieces[0].iov_len - count};
}

}  // namespace

template <class Attempt>
size_t FramedSocket::Move(short event, const KeepWaiting& keep_waiting, const Attempt& attempt) {
  constexpr int kMillisBetweenQuestions = 20;
  while (!is_broken_) {
    const ssize_t moved = attempt(keep_waiting ? MSG_DONTWAIT : 0);
    if (moved > 0) return moved;
    is_broken_ =
        moved == 0 || (errno != EAGAIN && errno != EINTR) || (keep_waiting && !keep_waiting());
    pollfd wanted = {socket_, event, 0};
    if (!is_broken_) poll(&wanted, 1, kMillisBetweenQuestions);
  }
  return 0;
}

bool FramedSocket::Read(uint8_t* to, size_t count, const KeepWaiting& keep_waiting) {
  const auto receive = [&](uint8_t* into, size_t most) {
    return Move(POLLIN, keep_waiting, [&](int flags) { return recv(socket_, into, most, flags); });
  };
  for (size_t done = 0; done < count && !is_broken_;) {
    if (!ahead_.empty()) {
      const size_t taken = std::min(count - done, ahead_.size());
      if (to != nullptr) std::memcpy(to + done, ahead_.data(), taken);
      ahead_ = ahead_.subspan(taken);
      done += taken;
    } else if (to != nullptr && count - done >= buffer_.size()) {
      done += receive(to + done, count - done);
    } else {
      ahead_ = {buffer_.data(), receive(buffer_.data(), buffer_.size())};
    }
  }
  return !is_broken_;
}

std::optional<FramedSocket::Head> FramedSocket::ReadHead(const KeepWaiting& keep_waiting) {
  HeadBytes bytes{};
  if (!Read(nullptr, payload_left_, keep_waiting) ||
      !Read(bytes.data(), bytes.size(), keep_waiting))
    return std::nullopt;
  Head head = {static_cast<PacketKind>(bytes[0]), 0};
  std::memcpy(&head.length, &bytes[1], sizeof head.length);
  payload_left_ = head.length;
  return head;
}

std::optional<grpc::Slice> FramedSocket::ReadPayload(const KeepWaiting& keep_waiting) {
  grpc::Slice payload(std::exchange(payload_left_, 0));
  if (!Read(const_cast<uint8_t*>(payload.begin()), payload.size(), keep_waiting))
    return std::nullopt;
  return payload;
}

bool FramedSocket::Write(std::span<const Packet> packets, const KeepWaiting& keep_waiting) {
  std::vector<HeadBytes> heads(packets.size());
  std::vector<iovec> pieces;
  for (size_t i = 0; i < packets.size(); ++i) {
    heads[i] = HeadOf(packets[i]);
    pieces.push_back({heads[i].data(), heads[i].size()});
    for (const grpc::Slice& slice : packets[i].payload)
      pieces.push_back({const_cast<uint8_t*>(slice.begin()), slice.size()});
  }
  for (std::span<iovec> left = pieces; !left.empty() && !is_broken_;) {
    msghdr message{};
    message.msg_iov = left.data();
    message.msg_iovlen = std::min<size_t>(left.size(), IOV_MAX);
    const auto send = [&](int flags) { return sendmsg(socket_, &message, flags | MSG_NOSIGNAL); };
    DropFront(Move(POLLOUT, keep_waiting, send), left);
  }
  return !is_broken_;
}

}  // namespace frustum::server
