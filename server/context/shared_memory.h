#pragma once

#include <cstddef>
#include <span>

namespace frustum::server {

// The memory that a server shares with the program that started it: all of an inherited memfd.
class SharedMemory {
 public:
  // Seals the memfd against shrinking, since a write past its end would end the server. Programs
  // that the server starts do not inherit it. A negative descriptor gives no memory. Throws
  // std::runtime_error.
  explicit SharedMemory(int descriptor);
  SharedMemory(const SharedMemory&) = delete;
  SharedMemory& operator=(const SharedMemory&) = delete;
  ~SharedMemory();

  std::span<std::byte> bytes() const { return bytes_; }

 private:
  std::span<std::byte> bytes_;
};

}  // namespace frustum::server
