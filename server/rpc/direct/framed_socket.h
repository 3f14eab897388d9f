// The packets of the direct socket, which docs/api.md describes.
#pragma once

#include <grpcpp/support/slice.h>

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace frustum::server {

enum class PacketKind : char { kCall = 'C', kMessage = 'M', kEnd = 'E', kStatus = 'S' };

// Reads and writes packets on a connected socket that it does not own. A packet is a byte for its
// kind, four for the length of its payload, and that payload.
class FramedSocket {
 public:
  struct Head {
    PacketKind kind;  // May be none of the known ones.
    uint32_t length;
  };
  struct Packet {
    PacketKind kind;
    std::vector<grpc::Slice> payload;
  };
  // Is asked every few milliseconds while a packet is under way. An empty one waits for ever.
  using KeepWaiting = std::function<bool()>;

  explicit FramedSocket(int socket) : socket_(socket) {}

  // Each of these fails if the socket closes or the wait is given up, and so do all later ones.

  // Passes over the last packet's payload, if that was not read.
  std::optional<Head> ReadHead(const KeepWaiting& keep_waiting);
  std::optional<grpc::Slice> ReadPayload(const KeepWaiting& keep_waiting);
  bool Write(std::span<const Packet> packets, const KeepWaiting& keep_waiting);

  void Break() { is_broken_ = true; }

 private:
  // With a null `to`, the bytes are dropped.
  bool Read(uint8_t* to, size_t count, const KeepWaiting& keep_waiting);
  // Repeats `attempt(flags)`, a recv or a send, until it moves some bytes. Returns how many, or 0.
  template <class Attempt>
  size_t Move(short event, const KeepWaiting& keep_waiting, const Attempt& attempt);

  const int socket_;
  bool is_broken_ = false;
  size_t payload_left_ = 0;
  // One read takes in all of a usual call.
  std::array<uint8_t, 16 << 10> buffer_{};
  std::span<const uint8_t> ahead_;  // What the buffer has that was not yet asked for.
};

}  // namespace frustum::server
