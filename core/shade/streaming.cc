#include "core/shade/streaming.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shade/streaming.cc"
#include <hwy/foreach_target.h>

#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

constexpr size_t kWordsInLine = 16;

// `source(y, x)` points to the words from there on, up to a line of them. Only whole cache lines
// are streamed.
template <class Source>
HWY_INLINE void StreamRows(const Source& source, const WordRows rows) {
  for (size_t y = 0; y < rows.height; ++y) {
    uint32_t* to = static_cast<uint32_t*>(rows.first) + y * rows.stride;
    size_t x = std::min(rows.width, -reinterpret_cast<uintptr_t>(to) / 4 % kWordsInLine);
    if (x != 0) std::memcpy(to, source(y, 0), 4 * x);
    for (; x + kWordsInLine <= rows.width; x += kWordsInLine) {
      for (size_t lane = 0; lane < kWordsInLine; lane += kLanes)
        hn::Stream(hn::LoadU(kU32, source(y, x) + lane), kU32, to + x + lane);
    }
    if (x != rows.width) std::memcpy(to + x, source(y, x), 4 * (rows.width - x));
  }
}

}  // namespace

void StreamFill(uint32_t word, WordRows to) {
  std::array<uint32_t, kWordsInLine> line;
  line.fill(word);
  if (to.width == to.stride) to = {to.first, 0, to.width * to.height, 1};
  StreamRows([&](size_t /*y*/, size_t /*x*/) { return line.data(); }, to);
}

void StreamCopy(const uint32_t* from, size_t from_stride, const WordRows& to) {
  StreamRows([=](size_t y, size_t x) { return from + y * from_stride + x; }, to);
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(StreamFill);
HWY_EXPORT(StreamCopy);

void StreamFill(uint32_t word, const WordRows& to) { HWY_DYNAMIC_DISPATCH(StreamFill)(word, to); }

void StreamCopy(const uint32_t* from, size_t from_stride, const WordRows& to) {
  HWY_DYNAMIC_DISPATCH(StreamCopy)(from, from_stride, to);
}

void FinishStreaming() { hwy::FlushStream(); }

}  // namespace frustum
#endif
