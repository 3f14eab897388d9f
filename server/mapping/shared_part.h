// The field `outputs.shared_memory`.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "frustum/v1/frame.pb.h"
#include "server/context/shared_memory.h"

namespace frustum::server {

// The part of the shared memory that a request names, which its images divide among themselves.
class SharedPart {
 public:
  // Throws RequestError.
  SharedPart(const v1::SharedMemory& wire, const SharedMemory& memory);

  // A place for an image of each size, one after another. Refuses a part that is too small.
  std::vector<std::span<std::byte>> Divide(std::span<const size_t> sizes) const;

  // The Image.shared_offset of one of those places.
  uint64_t OffsetOf(std::span<const std::byte> place) const { return place.data() - start_; }

 private:
  const std::byte* start_;  // Of the whole memory.
  std::span<std::byte> part_;
};

// Nothing if the request names none.
std::optional<SharedPart> SharedPartOf(const v1::Outputs& outputs, const SharedMemory& memory);

// For the calls that have more than one reply.
void RefuseSharedMemory(const v1::Outputs& outputs);

}  // namespace frustum::server
