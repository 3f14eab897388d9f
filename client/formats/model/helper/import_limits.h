#pragma once

#include <unistd.h>

#include <filesystem>

#include "client/formats/files/files.h"
#include "system/memory_cap.h"

namespace frustum::client {

// The time and the memory that this process may take, which grow with the size of what it reads.
// Past the time it gets SIGALRM, and past the memory its allocations fail.
class ImportLimits {
 public:
  // Throws as ReadFile.
  std::string Read(const std::filesystem::path& path) {
    // Formats that are compressed can rightly grow a hundredfold.
    constexpr size_t kBaseBytes = size_t{512} << 20;
    constexpr size_t kBytesPerByte = 200;
    constexpr size_t kBaseSeconds = 10;
    constexpr size_t kBytesPerSecond = 200'000;
    total_bytes_ += std::filesystem::file_size(path);
    cap_.Set(kBaseBytes + kBytesPerByte * total_bytes_);
    alarm(static_cast<unsigned>(kBaseSeconds + total_bytes_ / kBytesPerSecond));
    return ReadFile(path);
  }

 private:
  const MemoryCap cap_{0};
  size_t total_bytes_ = 0;
};

}  // namespace frustum::client
