#include "server/rpc/reply_memory.h"

#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>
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

grpc::ByteBuffer ReplyMemory::Deliver(const grpc::ByteBuffer& reply,
                                      grpc::CallbackServerContext& context) {
  if (descriptor_ < 0 || !reply.Valid()) return reply;
  const std::optional<ReplyRoom> room = OfferedRoom(descriptor_, context);
  std::vector<grpc::Slice> slices;
  if (!room || reply.Length() > room->size || !reply.Dump(&slices).ok()) return reply;
  const std::scoped_lock lock(mutex_);
  if (!Map(room->offset, room->size)) return reply;
  uint8_t* end = room_.data();
  for (const grpc::Slice& slice : slices) end = std::copy(slice.begin(), slice.end(), end);
  context.AddTrailingMetadata("frustum-reply-length", std::to_string(reply.Length()));
  const grpc::Slice empty;
  return {&empty, 1};
}

bool ReplyMemory::Map(uint64_t offset, uint64_t size) {
  if (!room_.empty() && offset == room_offset_ && size == room_.size()) return true;
  Unmap();
  void* const start = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor_,
                           static_cast<off_t>(offset));
  if (start == MAP_FAILED) return false;
  room_ = {static_cast<uint8_t*>(start), size};
  room_offset_ = offset;
  return true;
}

void ReplyMemory::Unmap() {
  if (!room_.empty()) munmap(room_.data(), room_.size());
  room_ = {};
}

}  // namespace frustum::server
