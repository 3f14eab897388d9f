#include "core/shade/streaming.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <cstring>

#include "system/precondition.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shade/streaming.cc"
#include <hwy/foreach_target.h>

#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

constexpr size_t kBytesInLine = 64;
constexpr hn::CappedTag<uint8_t, kBytesInLine> kLineBytes;

// `source(y, x)` points to the bytes of a row from there on, up to a line of them. Only whole cache
// lines are streamed.
template <class Source>
HWY_INLINE void StreamRows(const Source& source, const WordRows rows) {
  const size_t bytes_per_word = rows.is_rgb ? 3 : 4;
  const size_t width = bytes_per_word * rows.width;
  for (size_t y = 0; y < rows.height; ++y) {
    uint8_t* to = static_cast<uint8_t*>(rows.first) + y * rows.stride * bytes_per_word;
    size_t x = std::min(width, -reinterpret_cast<uintptr_t>(to) % kBytesInLine);
    if (x != 0) std::memcpy(to, source(y, 0), x);
    for (; x + kBytesInLine <= width; x += kBytesInLine) {
      for (size_t lane = 0; lane < kBytesInLine; lane += hn::Lanes(kLineBytes))
        hn::Stream(hn::LoadU(kLineBytes, source(y, x) + lane), kLineBytes, to + x + lane);
    }
    if (x != width) std::memcpy(to + x, source(y, x), width - x);
  }
}

HWY_INLINE void PackRgb(const uint8_t* rgba, size_t count, uint8_t* rgb) {
  size_t i = 0;
  for (; i + hn::Lanes(kLineBytes) <= count; i += hn::Lanes(kLineBytes)) {
    hn::Vec<decltype(kLineBytes)> red, green, blue, alpha;
    hn::LoadInterleaved4(kLineBytes, rgba + 4 * i, red, green, blue, alpha);
    hn::StoreInterleaved3(red, green, blue, kLineBytes, rgb + 3 * i);
  }
  for (; i < count; ++i) std::memcpy(rgb + 3 * i, rgba + 4 * i, 3);
}

}  // namespace

void StreamFill(uint32_t word, WordRows to) {
  if (to.width == to.stride) to = {to.first, 0, to.width * to.height, 1, to.is_rgb};
  // The word again and again, for a line that starts at any of its bytes.
  std::array<uint8_t, kBytesInLine + 8> run;
  for (size_t i = 0; i + 4 <= run.size(); i += to.is_rgb ? 3 : 4) std::memcpy(&run[i], &word, 4);
  if (to.is_rgb) return StreamRows([&](size_t /*y*/, size_t x) { return &run[x % 3]; }, to);
  StreamRows([&](size_t /*y*/, size_t /*x*/) { return run.data(); }, to);
}

void StreamCopy(const uint32_t* from, size_t from_stride, const WordRows& to) {
  const auto row = [=](size_t y) {
    return reinterpret_cast<const uint8_t*>(from + y * from_stride);
  };
  if (!to.is_rgb) return StreamRows([=](size_t y, size_t x) { return row(y) + x; }, to);
  FRUSTUM_REQUIRE(to.width * to.height <= kMostRgbWords);
  alignas(kBytesInLine) std::array<uint8_t, 3 * kMostRgbWords> rgb;
  const size_t width = 3 * to.width;
  for (size_t y = 0; y < to.height; ++y) PackRgb(row(y), to.width, &rgb[y * width]);
  StreamRows([&](size_t y, size_t x) { return &rgb[y * width + x]; }, to);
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
