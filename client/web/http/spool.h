#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <string_view>

#include "system/descriptor.h"

namespace frustum::client::web {

// Takes bytes from the room that all spools share, until it is destroyed.
class DiskClaim {
 public:
  explicit DiskClaim(std::atomic<int64_t>& room) : room_(room) {}
  DiskClaim(const DiskClaim&) = delete;
  DiskClaim& operator=(const DiskClaim&) = delete;
  ~DiskClaim() { room_ += bytes_; }

  // Throws an HttpError if there is no room.
  void Add(size_t bytes);

 private:
  std::atomic<int64_t>& room_;
  int64_t bytes_ = 0;
};

// A temporary file that has no name, so that nothing is left of it however the process ends. Both
// throw an HttpError.
Descriptor OpenUnnamedFile();
void AppendTo(const Descriptor& file, std::string_view bytes);

// A body as it arrives. All but a small one goes to an unnamed file, so memory does not grow with
// the uploads that are on their way or wait for their turn.
class Spool {
 public:
  static constexpr size_t kLargestInMemory = 32 << 10;

  explicit Spool(std::atomic<int64_t>& room) : claim_(room) {}
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool();

  // Both throw an HttpError. Nothing may be appended after the bytes have been asked for.
  void Append(std::string_view bytes);
  std::string_view Bytes();

  size_t size() const { return size_; }

 private:
  void MoveToFile(std::string_view more);

  DiskClaim claim_;
  std::string memory_;
  Descriptor file_;
  void* mapping_ = nullptr;
  size_t size_ = 0;
};

}  // namespace frustum::client::web
