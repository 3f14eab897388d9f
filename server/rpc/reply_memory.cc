#include "server/rpc/reply_memory.h"

#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <optional>

namespace frustum::server {
namespace {

struct ReplyRoom {
  uint64_t offset = 0, size = 0;
};

// Nothing unless the caller offers a room that lies inside the memory.
std::optional<ReplyRoom> OfferedRoom(int descriptor, const grpc::CallbackServerContext& context) {
  const auto offer = context.client_metadata().find("frustum-reply-room");
  if (offer == context.client_metadata().end()) return std::nullopt;
  const char* const end = offer->second.end();
  ReplyRoom room;
  const auto [comma, error] = std::from_chars(offer->second.begin(), end, room.offset);
  struct stat memory {};
  if (error != std::errc() || comma == end || *comma != ',' ||
      std::from_chars(comma + 1, end, room.size).ptr != end || fstat(descriptor, &memory) != 0)
    return std::nullopt;
  const auto all = static_cast<uint64_t>(memory.st_size);
  if (room.offset > all || room.size > all - room.offset) return std::nullopt;
  return room;
}

}  // namespace

grpc::ByteBuffer ThroughReplyMemory(int descriptor, const grpc::ByteBuffer& reply,
                                    grpc::CallbackServerContext& context) {
  if (descriptor < 0 || !reply.Valid()) return reply;
  const std::optional<ReplyRoom> room = OfferedRoom(descriptor, context);
  std::vector<grpc::Slice> slices;
  if (!room || reply.Length() > room->size || !reply.Dump(&slices).ok()) return reply;
  auto offset = static_cast<off_t>(room->offset);
  // Unlike a mapping, a write fails without a signal if there is no memory for it.
  for (const grpc::Slice& slice : slices) {
    const auto size = static_cast<ssize_t>(slice.size());
    if (pwrite(descriptor, slice.begin(), slice.size(), offset) != size) return reply;
    offset += size;
  }
  context.AddTrailingMetadata("frustum-reply-length", std::to_string(reply.Length()));
  const grpc::Slice empty;
  return {&empty, 1};
}

}  // namespace frustum::server
