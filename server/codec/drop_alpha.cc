#include "server/codec/drop_alpha.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "server/codec/drop_alpha.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace frustum::server::HWY_NAMESPACE {

void DropAlphaOfRun(const uint8_t* rgba, size_t count, uint8_t* rgb) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::ScalableTag<uint8_t> bytes;
  size_t i = 0;
  for (; i + hn::Lanes(bytes) <= count; i += hn::Lanes(bytes)) {
    hn::Vec<decltype(bytes)> red, green, blue, alpha;
    hn::LoadInterleaved4(bytes, rgba + 4 * i, red, green, blue, alpha);
    hn::StoreInterleaved3(red, green, blue, bytes, rgb + 3 * i);
  }
  for (; i < count; ++i) std::memcpy(rgb + 3 * i, rgba + 4 * i, 3);
}

}  // namespace frustum::server::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum::server {

HWY_EXPORT(DropAlphaOfRun);

void DropAlpha(std::span<const Rgba8> pixels, std::byte* rgb) {
  constexpr size_t kPixelsWorthAThread = size_t{1} << 16;
  using Range = tbb::blocked_range<size_t>;
  tbb::parallel_for(Range(0, pixels.size(), kPixelsWorthAThread), [&](const Range& run) {
    const auto* from = reinterpret_cast<const uint8_t*>(pixels.data() + run.begin());
    auto* to = reinterpret_cast<uint8_t*>(rgb + 3 * run.begin());
    HWY_DYNAMIC_DISPATCH(DropAlphaOfRun)(from, run.size(), to);
  });
}

}  // namespace frustum::server
#endif
