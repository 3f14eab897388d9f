// What one request, and all of them together, may take. docs/web.md states each.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

namespace frustum::client::web {

// Those that flags change.
struct Limits {
  int upload_mib = 128;
  // Uploads a minute from one address. A whole class may be behind one.
  int rate = 1800;
  // Requests of one kind that are being answered or wait for that.
  int open_requests = 256;
  int connections = 2048;
  // For reading and drawing one upload.
  int seconds = 60, memory_mib = 2048;
  // For a request's line and headers, and for any pause in a body or a reply.
  int stall_seconds = 30;
};

inline constexpr size_t kLargestHead = 16 << 10;
inline constexpr size_t kLargestForm = 4 << 10;
inline constexpr size_t kLargestFrameRequest = 1 << 20;
// A body or a reply must keep up with this, and may fall behind by Limits::stall_seconds.
inline constexpr double kSlowestBytesPerSecond = 8 << 10;
// All the bodies and replies that are on disk, in units of the largest upload.
inline constexpr uint64_t kUploadsOnDisk = 16;
// What one upload's archives unpack to, in the same units.
inline constexpr uint64_t kUnpackedUploads = 4;
inline constexpr size_t kMostUnpackedFiles = 20'000;
// In one picture, and in all the pictures of one request.
inline constexpr uint64_t kMostPixelsInFrame = uint64_t{8192} * 8192;
inline constexpr uint64_t kMostPixelsInRequest = uint64_t{1} << 30;
inline constexpr int kMostFramesInRequest = 1000;
// How long open requests get after SIGTERM.
inline constexpr std::chrono::seconds kDrainTime(20);

}  // namespace frustum::client::web
