// Streams that pass a checkpoint for each block, so that protobuf's work on a large message can be
// paused and stopped. Protobuf is not written for exceptions: a stop looks to it like a stream that
// fails, so pass a checkpoint afterwards to tell the two apart.
#pragma once

#include <google/protobuf/io/zero_copy_stream.h>

#include "core/work/checkpoint.h"
#include "server/request_error.h"

namespace frustum::server {

// A size for the blocks of streams over one array.
inline constexpr int kPacedBlockBytes = 1 << 16;

inline bool PassesCheckpoint() {
  try {
    Checkpoint();
    return true;
  } catch (const RequestError&) {
    return false;
  }
}

class PacedInput final : public google::protobuf::io::ZeroCopyInputStream {
 public:
  explicit PacedInput(ZeroCopyInputStream& source) : source_(source) {}

  bool Next(const void** data, int* size) override {
    return PassesCheckpoint() && source_.Next(data, size);
  }
  void BackUp(int count) override { source_.BackUp(count); }
  bool Skip(int count) override { return source_.Skip(count); }
  int64_t ByteCount() const override { return source_.ByteCount(); }

 private:
  ZeroCopyInputStream& source_;
};

}  // namespace frustum::server
