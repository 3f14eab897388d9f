#pragma once

#include <google/protobuf/io/zero_copy_stream.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

namespace frustum::server {

// Reads the values of protobuf's wire format. Unlike CodedInputStream it keeps no limits, whose
// upkeep is half of the time that a scene's tiny messages take: compare positions instead. Each
// function returns false if the stream ends first.
class WireReader {
 public:
  explicit WireReader(google::protobuf::io::ZeroCopyInputStream& stream) : stream_(stream) {}

  // In bytes from the start.
  uint64_t position() const { return position_of_end_ - (end_ - next_); }
  bool HasMore() { return next_ != end_ || Refill(); }

  // Also false for more than ten bytes.
  bool ReadVarint(uint64_t& value) {
    value = 0;
    for (int shift = 0; shift < 64 && HasMore(); shift += 7) {
      const uint64_t byte = *next_++;
      value |= (byte & 0x7F) << shift;
      if (byte < 0x80) return true;
    }
    return false;
  }

  // A float or a double.
  template <class Number>
  bool ReadFixed(Number& value) {
    static_assert(std::endian::native == std::endian::little);
    if (Left() < sizeof value) return Read(reinterpret_cast<uint8_t*>(&value), sizeof value);
    std::memcpy(&value, next_, sizeof value);
    next_ += sizeof value;
    return true;
  }

  bool Read(uint8_t* to, uint64_t count) {
    while (count > 0 && HasMore()) {
      const size_t taken = std::min<uint64_t>(count, Left());
      if (to != nullptr) to = std::copy_n(next_, taken, to);
      next_ += taken;
      count -= taken;
    }
    return count == 0;
  }
  bool Skip(uint64_t count) { return Read(nullptr, count); }

 private:
  size_t Left() const { return end_ - next_; }

  bool Refill() {
    const void* block = nullptr;
    int size = 0;
    while (size == 0) {
      if (!stream_.Next(&block, &size)) return false;
    }
    next_ = static_cast<const uint8_t*>(block);
    end_ = next_ + size;
    position_of_end_ += size;
    return true;
  }

  google::protobuf::io::ZeroCopyInputStream& stream_;
  const uint8_t *next_ = nullptr, *end_ = nullptr;  // Of the stream's latest block.
  uint64_t position_of_end_ = 0;
};

}  // namespace frustum::server
