#include "server/mapping/shared_part.h"

#include "server/request_error.h"

namespace frustum::server {
namespace {

constexpr size_t kSharedAlignment = 64;
constexpr std::string_view kSharedMemoryPath = "outputs.shared_memory";

size_t WithSharedPadding(size_t bytes) {
  return (bytes + kSharedAlignment - 1) / kSharedAlignment * kSharedAlignment;
}

}  // namespace

SharedPart::SharedPart(const v1::SharedMemory& wire, const SharedMemory& memory)
    : start_(memory.bytes().data()) {
  const Field field(kSharedMemoryPath);
  const size_t all = memory.bytes().size();
  if (all == 0) field.Refuse("needs a server that was started with --shared-memory-fd");
  if (wire.offset() % kSharedAlignment != 0)
    (field / "offset").Refuse("({}) must be a multiple of {}", wire.offset(), kSharedAlignment);
  if (wire.offset() > all)
    (field / "offset").Refuse("({}) is past the end of the memory's {} bytes", wire.offset(), all);
  if (wire.size() > all - wire.offset()) {
    (field / "size")
        .Refuse("({}) is more than the {} bytes that the memory has from that offset on",
                wire.size(), all - wire.offset());
  }
  part_ = memory.bytes().subspan(wire.offset(), wire.size());
}

std::vector<std::span<std::byte>> SharedPart::Divide(std::span<const size_t> sizes) const {
  size_t needed = 0;
  for (const size_t size : sizes) needed += WithSharedPadding(size);
  if (needed > part_.size()) {
    (Field(kSharedMemoryPath) / "size")
        .Refuse("({}) is less than the {} bytes that the images take", part_.size(), needed);
  }
  std::vector<std::span<std::byte>> places;
  size_t next = 0;
  for (const size_t size : sizes) {
    places.push_back(part_.subspan(next, size));
    next += WithSharedPadding(size);
  }
  return places;
}

std::optional<SharedPart> SharedPartOf(const v1::Outputs& outputs, const SharedMemory& memory) {
  if (!outputs.has_shared_memory()) return std::nullopt;
  return SharedPart(outputs.shared_memory(), memory);
}

void RefuseSharedMemory(const v1::Outputs& outputs) {
  if (outputs.has_shared_memory())
    Field(kSharedMemoryPath).Refuse("is only for Render and RenderBatch; leave it out");
}

}  // namespace frustum::server
