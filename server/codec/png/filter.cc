#include "server/codec/png/filter.h"

#include <array>
#include <cstdlib>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "server/codec/png/filter.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace frustum::server::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// Of left, up and corner, the one that is nearest to left + up - corner.
int Paeth(int left, int up, int corner) {
  const int to_left = std::abs(up - corner);
  const int to_up = std::abs(left - corner);
  const int to_corner = std::abs(left + up - 2 * corner);
  if (to_left <= to_up && to_left <= to_corner) return left;
  return to_up <= to_corner ? up : corner;
}

// Paeth's predictor for each lane, without leaving 8 bits. The corner can win only if it lies
// between the other two, and then its distance is the difference of theirs.
template <class V>
HWY_INLINE V PaethLanes(V left, V up, V corner) {
  const auto distance = [](V a, V b) HWY_ATTR { return hn::Max(a, b) - hn::Min(a, b); };
  const V to_left = distance(up, corner);
  const V to_up = distance(left, corner);
  const V least = hn::Min(to_left, to_up);
  const auto between = hn::Xor(hn::Max(left, corner) == left, hn::Max(up, corner) == up);
  const auto corner_wins = hn::AndNot(hn::Min(least, distance(to_left, to_up)) == least, between);
  return hn::IfThenElse(corner_wins, corner, hn::IfThenElse(least == to_left, left, up));
}

}  // namespace

void FilterRow(const Rgba8* row, const Rgba8* above, int width, int channels, uint8_t* residuals) {
  const auto* here = reinterpret_cast<const uint8_t*>(row);
  const auto* up = reinterpret_cast<const uint8_t*>(above);
  for (int c = 0; c < channels; ++c) residuals[c] = static_cast<uint8_t>(here[c] - up[c]);

  constexpr hn::CappedTag<uint8_t, 64> kBytes;
  constexpr int kStep = static_cast<int>(hn::MaxLanes(kBytes));
  int x = 1;
  for (; x + kStep <= width; x += kStep) {
    alignas(64) std::array<uint8_t, 4 * kStep> rgba;
    uint8_t* out = channels == 4 ? residuals + 4 * x : rgba.data();
    for (int i = 0; i < 4 * kStep; i += kStep) {
      const auto load = [&](const uint8_t* bytes)
                            HWY_ATTR { return hn::LoadU(kBytes, bytes + 4 * x + i); };
      hn::StoreU(load(here) - PaethLanes(load(here - 4), load(up), load(up - 4)), kBytes, out + i);
    }
    if (channels == 4) continue;
    std::array<hn::Vec<decltype(kBytes)>, 4> planes;
    hn::LoadInterleaved4(kBytes, rgba.data(), planes[0], planes[1], planes[2], planes[3]);
    hn::StoreInterleaved3(planes[0], planes[1], planes[2], kBytes, residuals + 3 * x);
  }
  for (; x < width; ++x) {
    for (int c = 0, i = 4 * x; c < channels; ++c, ++i) {
      residuals[channels * x + c] =
          static_cast<uint8_t>(here[i] - Paeth(here[i - 4], up[i], up[i - 4]));
    }
  }
}

}  // namespace frustum::server::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum::server {

HWY_EXPORT(FilterRow);

void FilterRow(const Rgba8* row, const Rgba8* above, int width, int channels, uint8_t* residuals) {
  HWY_DYNAMIC_DISPATCH(FilterRow)(row, above, width, channels, residuals);
}

}  // namespace frustum::server
#endif
