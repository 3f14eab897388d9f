// A private server can hand large replies to the process that started it through memory that they
// share, which costs a fraction of the way through a socket.
//
// The server inherits a memfd that is sealed against shrinking, and is told its descriptor by
// --reply-memory-fd. A caller offers a part of it for one call, with the metadata
// "frustum-reply-room: OFFSET,SIZE". If the server takes the offer, the call's last reply is an
// empty message, and the real one is in that room, with its length in the trailing metadata
// "frustum-reply-length". The caller must not offer the room again until the server has ended the
// call.
#pragma once

#include <grpcpp/server_context.h>
#include <grpcpp/support/byte_buffer.h>

#include <mutex>
#include <span>

namespace frustum::server {

class ReplyMemory {
 public:
  // `descriptor` is negative if the server has no such memory.
  explicit ReplyMemory(int descriptor) : descriptor_(descriptor) {}
  ReplyMemory(const ReplyMemory&) = delete;
  ReplyMemory& operator=(const ReplyMemory&) = delete;
  ~ReplyMemory() { Unmap(); }

  // Returns what to send for a call's last reply: itself, unless it has been put into a room.
  grpc::ByteBuffer Deliver(const grpc::ByteBuffer& reply, grpc::CallbackServerContext& context);

 private:
  bool Map(uint64_t offset, uint64_t size);
  void Unmap();

  const int descriptor_;
  std::mutex mutex_;
  // The last room stays mapped, since faulting its pages in takes longer than filling them.
  std::span<uint8_t> room_;
  uint64_t room_offset_ = 0;
};

}  // namespace frustum::server
