#include "core/shade/sample_sum.h"

#include "core/math/gamma.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shade/sample_sum.cc"
#include <hwy/foreach_target.h>

#include "core/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

HWY_INLINE Ints PlainLevels(Floats value) {
  return WholeToInts(hn::Floor(Splat(255.0F) * Saturated(value) + Splat(0.5F)));
}

HWY_NOINLINE Ints SrgbLevelsFromTable(Floats light) {
  alignas(64) std::array<float, kLanes> lights;
  alignas(64) std::array<int32_t, kLanes> levels;
  hn::Store(light, kF32, lights.data());
  for (int i = 0; i < kLanes; ++i) levels[i] = static_cast<int32_t>(SrgbLevel(lights[i]));
  return hn::Load(kI32, levels.data());
}

// Requires light from 0 to 1.
HWY_INLINE Ints SrgbLevels(Floats light) {
  // The curve in levels, as a polynomial of the light's fourth root with the highest power first.
  // It interpolates the curve at Chebyshev's nodes, and is everywhere well within kMostError of it.
  constexpr std::array<float, 8> kCurve = {-17.338027F, 91.531325F, -212.61556F, 292.36133F,
                                           -285.81657F, 369.81174F, 32.004051F,  -14.938329F};
  constexpr float kMostError = 5e-4F;
  const Floats root = hn::Sqrt(hn::Sqrt(light));
  Floats curve = Splat(kCurve[0]);
  for (size_t k = 1; k < kCurve.size(); ++k) curve = curve * root + Splat(kCurve[k]);
  const Floats level =
      hn::IfThenElse(light > Splat(0.0031308F), curve, Splat(255 * 12.92F) * light);
  const Floats nearest = hn::Floor(level + Splat(0.5F));
  // About one value in a thousand is too near the middle between two levels to be sure of.
  const bool sure = hn::AllTrue(kF32, hn::Abs(level - nearest) < Splat(0.5F - kMostError));
  return sure ? WholeToInts(nearest) : SrgbLevelsFromTable(light);
}

}  // namespace

void AddSamples(const LightTile& samples, LightTile& sum) {
  for (int c = 0; c < 4; ++c) {
    for (int i = 0; i < Tile::kSamples; i += kLanes) {
      float* total = &sum.planes[c][i];
      hn::Store(hn::Load(kF32, total) + hn::Load(kF32, &samples.planes[c][i]), kF32, total);
    }
  }
}

void PackMeans(const LightTile& sum, const SumFormat& format, Rgba8* out) {
  const Uints background = Splat(format.background);
  const Floats per_sample = Splat(1 / static_cast<float>(format.samples));
  for (int i = 0; i < Tile::kSamples; i += kLanes) {
    const auto plane = [&](int c) HWY_ATTR { return hn::Load(kF32, &sum.planes[c][i]); };
    const auto differs = [&](int c)
                             HWY_ATTR { return plane(c) != Splat(format.background_sum[c]); };
    const auto drawn =
        hn::And(hn::Or(hn::Or(differs(0), differs(1)), hn::Or(differs(2), differs(3))),
                plane(3) > hn::Zero(kF32));
    if (hn::AllFalse(kF32, drawn)) {
      hn::StoreU(background, kU32, out + i);
      continue;
    }
    Uints pixels = hn::BitCast(kU32, PlainLevels(plane(3) * per_sample));
    for (int c = 2; c >= 0; --c) {
      const Floats mean = Saturated(plane(c) / plane(3));
      pixels = hn::ShiftLeft<8>(pixels) +
               hn::BitCast(kU32, format.srgb ? SrgbLevels(mean) : PlainLevels(mean));
    }
    hn::StoreU(hn::IfThenElse(hn::RebindMask(kU32, drawn), pixels, background), kU32, out + i);
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(AddSamples);
HWY_EXPORT(PackMeans);

void AddSamples(const LightTile& samples, LightTile& sum) {
  HWY_DYNAMIC_DISPATCH(AddSamples)(samples, sum);
}

void PackMeans(const LightTile& sum, const SumFormat& format,
               std::span<Rgba8, Tile::kSamples> out) {
  HWY_DYNAMIC_DISPATCH(PackMeans)(sum, format, out.data());
}

void WriteFloatMeans(const LightTile& sum, int samples, const Float3& clear,
                     const PixelRect& pixels, Frame& frame) {
  const auto& [red, green, blue, alpha] = sum.planes;
  const float per_sample = 1 / static_cast<float>(samples);
  for (int y = pixels.top; y < pixels.bottom; ++y) {
    auto* out = &frame.Pixels<Output::kFloatColor>()[frame.IndexOf(pixels.left, y)];
    const int first = (y - pixels.top) * Tile::kSide;
    for (int i = first; i < first + pixels.Width(); ++i, ++out) {
      if (alpha[i] > 0) {
        *out = {red[i] / alpha[i], green[i] / alpha[i], blue[i] / alpha[i], alpha[i] * per_sample};
      } else {
        *out = {clear[0], clear[1], clear[2], 0};
      }
    }
  }
}

}  // namespace frustum
#endif
