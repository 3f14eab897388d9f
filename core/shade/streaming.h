// Writes to a frame that go past the caches. Its lines were last read by whichever core encoded
// them, and taking one back from there can cost five times as much as writing it to memory.
#pragma once

#include <cstddef>
#include <cstdint>

namespace frustum {

// Rows of 32-bit words, which start `stride` words apart.
struct WordRows {
  void* first;
  size_t stride, width, height;
  // Whether only the first three bytes of each word are there, as of a colour without its alpha.
  bool is_rgb = false;
};

// The most words that one StreamCopy takes to rows of RGB.
inline constexpr size_t kMostRgbWords = 4096;

void StreamFill(uint32_t word, const WordRows& to);
void StreamCopy(const uint32_t* from, size_t from_stride, const WordRows& to);

// Other threads may not see what this one has streamed until it calls this.
void FinishStreaming();

}  // namespace frustum
