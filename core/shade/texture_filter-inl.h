// Bilinear filtering of a repeating texture.
#if defined(FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H
#undef FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H
#else
#define FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H
#endif

#include <algorithm>

#include "core/scene/texture.h"
#include "core/shade/channel-inl.h"
#include "core/simd/quads-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// The fraction of a coordinate: from 0 to 1 whatever it is, even NaN.
HWY_INLINE Floats Repeated(Floats coordinate) {
  return PositivePart(coordinate - hn::Floor(coordinate));
}

struct TexelPairs {
  Uints left, right;
};

// row[index[i]] and the next texel in lane i.
HWY_INLINE TexelPairs LoadPairs(const uint32_t* row, const uint32_t* index) {
  const auto columns =
      LoadColumns([&](int lane) { return reinterpret_cast<const float*>(row + index[lane]); });
  return {hn::BitCast(kU32, columns[0]), hn::BitCast(kU32, columns[1])};
}

// The two texels below each sample, and the two above it.
struct Footprints {
  TexelPairs below, above;
};

// Levels are blended in integers, two at a time. A pair has the left one in the low 16 bits of a
// lane, and the right one in the high 16.
struct Pairs {
  Ints below, above;
};

// The four weights of a sample add up to exactly this, so a plain colour has no noise. Rounding
// them to it changes a result by less than a thirtieth of a level.
inline constexpr int32_t kWholeWeight = 1 << 14;

// Channel `c` of each pair of texels.
HWY_INLINE Ints LevelPairs(const TexelPairs& texels, int c) {
  const auto level = [c](Uints of) HWY_ATTR { return hn::ShiftRightSame(of, 8 * c); };
  return hn::BitCast(kI32,
                     hn::Or(hn::And(level(texels.left), Splat(0xFFU)),
                            hn::And(hn::ShiftLeft<16>(level(texels.right)), Splat(0xFF'0000U))));
}

// The weights of samples that are so far across and up from their lower left texels, from 0 to 1.
HWY_INLINE Pairs BilinearWeights(Floats across, Floats up) {
  // The last bit of a float is worth 2^-14 from 512 on, and 2^-15 from 256 on.
  const auto rounded = [](Floats fraction, float bias) HWY_ATTR {
    return hn::BitCast(kI32, fraction + Splat(bias)) - hn::BitCast(kI32, Splat(bias));
  };
  const Ints right = rounded(across, 512);
  const Ints left = Splat(kWholeWeight) - right;
  const Ints upper = hn::Min(rounded(up, 256), Splat(0x7FFF));
  const Ints both = hn::Or(left, hn::ShiftLeft<16>(right));
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_SSSE3
  const hn::Repartition<int16_t, decltype(kI32)> halves;
  const Ints above = hn::BitCast(
      kI32, hn::MulFixedPoint15(hn::BitCast(halves, both),
                                hn::BitCast(halves, hn::Or(upper, hn::ShiftLeft<16>(upper)))));
#else
  const auto share = [&](Ints of)
                         HWY_ATTR { return hn::ShiftRight<15>(of * upper + Splat(1 << 14)); };
  const Ints above = hn::Or(share(left), hn::ShiftLeft<16>(share(right)));
#endif
  return {both - above, above};
}

// The sum of four levels times their weights.
HWY_INLINE Floats WeightedSum(const Pairs& levels, const Pairs& weights) {
  const auto dot = [](Ints a, Ints b) HWY_ATTR {
#if FRUSTUM_HAS_AVX512
    return Ints{_mm512_madd_epi16(a.raw, b.raw)};
#elif HWY_TARGET == HWY_AVX2
    return Ints{_mm256_madd_epi16(a.raw, b.raw)};
#else
    return hn::And(a, Splat(0xFFFF)) * hn::And(b, Splat(0xFFFF)) +
           hn::ShiftRight<16>(a) * hn::ShiftRight<16>(b);
#endif
  };
  return hn::ConvertTo(kF32, dot(levels.below, weights.below) + dot(levels.above, weights.above));
}

// From such a sum to a value from 0 to 1.
inline constexpr float kPerWeightedLevel = 1.0F / (255 * kWholeWeight);

// The first row and column of the 4 x 4 texels around a block's sixth sample, which is near its
// middle. Requires a texture of two rows or more.
HWY_INLINE std::array<int, 2> PatchAround(const uint32_t* place, int height) {
  return {std::clamp(static_cast<int>(place[5] >> 16) - 1, 0, height - 2),
          std::max(static_cast<int>(place[5] & 0xFFFF), 1) - 1};
}

// Where a texture is magnified, all the samples of a block lie among 4 x 4 texels, and those fit
// one vector of 16 lanes. `place` has each one's row << 16 | column. Calls `take(c, levels)` for
// red, green and blue, or else returns false.
template <class Take>
HWY_INLINE bool LoadFromPatch([[maybe_unused]] const uint32_t* texels, [[maybe_unused]] int stride,
                              [[maybe_unused]] int height, [[maybe_unused]] const uint32_t* place,
                              [[maybe_unused]] const Take& take) {
#if FRUSTUM_HAS_AVX512
  if (height < 2) return false;
  const auto [row, column] = PatchAround(place, height);
  const Uints local = hn::Load(kU32, place) - Splat(static_cast<uint32_t>(row << 16 | column));
  // Both halves are 0, 1 or 2 if neither they nor their successors have any higher bit.
  if (BitsOf(kU32, hn::And(hn::Or(local, local + Splat(0x1'0001U)), Splat(~0x3'0003U)) !=
                       hn::Zero(kU32)) != 0)
    return false;
  const uint32_t* first = texels + row * stride + column;
  const Ints patch = hn::BitCast(kI32, LoadQuads(kU32, [&](int q) { return first + q * stride; }));
  const Ints lane =
      hn::BitCast(kI32, hn::And(hn::Or(local, hn::ShiftRight<14>(local)), Splat(15U)));
  const auto below = hn::IndicesFromVec(kI32, lane);
  const auto above = hn::IndicesFromVec(kI32, lane + Splat(4));
  // The bytes of a row that pair the red of each texel with that of the next. 0x80 stands for 0.
  alignas(16) static constexpr std::array<uint32_t, 4> kRedPairs = {0x8004'8000, 0x8008'8004,
                                                                    0x800C'8008, 0x800C'800C};
  for (uint32_t c = 0; c < 3; ++c) {
    const Uints bytes = hn::LoadDup128(kU32, kRedPairs.data()) + Splat(c * 0x1'0001U);
    const Ints pairs = hn::TableLookupBytesOr0(patch, hn::BitCast(kI32, bytes));
    take(c, Pairs{hn::TableLookupLanes(pairs, below), hn::TableLookupLanes(pairs, above)});
  }
  return true;
#else
  return false;
#endif
}

HWY_NOINLINE inline void SampleBilinear(const Texture& texture, const Channel& u, const Channel& v,
                                        int lanes, std::array<Channel, 4>& rgba) {
  const Floats width = Splat(static_cast<float>(texture.width()));
  const Floats height = Splat(static_cast<float>(texture.height()));
  const int stride = texture.stride();
  alignas(64) SampleBatch::PerSample<uint32_t> place;
  std::array<Pairs, SampleBatch::kCapacity / kLanes> weights;
  for (int i = 0; i < lanes; i += kLanes) {
    // Texel centres are at half-integers, and the border adds one.
    const Floats x = Repeated(u.Get(i)) * width + Splat(0.5F);
    const Floats y = Repeated(v.Get(i)) * height + Splat(0.5F);
    const Ints column = WholeToInts(hn::Floor(x));
    const Ints row = WholeToInts(hn::Floor(y));
    hn::Store(hn::BitCast(kU32, hn::Or(hn::ShiftLeft<16>(row), column)), kU32, &place[i]);
    weights[i / kLanes] = BilinearWeights(x - hn::Floor(x), y - hn::Floor(y));
  }
  const uint32_t* texels = texture.Texel(-1, -1);
  const int rows = texture.height();
  for (int i = 0; FRUSTUM_HAS_AVX512 && rows >= 2 && i < lanes; i += kLanes) {
    const auto [row, column] = PatchAround(&place[i], rows);
    for (int q = 0; q < 4; ++q) __builtin_prefetch(texels + (row + q) * stride + column + 1);
  }
  const auto blend_into = [&](int i) HWY_ATTR {
    return [&, i](int c, const Pairs& levels) HWY_ATTR {
      rgba[c].Put(i, WeightedSum(levels, weights[i / kLanes]) * Splat(kPerWeightedLevel));
    };
  };
  // The vectors whose texels are in no patch, and the index of each of their lower left ones.
  std::array<int, SampleBatch::kCapacity / kLanes> scattered;
  alignas(64) SampleBatch::PerSample<uint32_t> index;
  int count = 0;
  for (int i = 0; i < lanes; i += kLanes) {
    if (LoadFromPatch(texels, stride, rows, &place[i], blend_into(i))) continue;
    const Ints at = hn::BitCast(kI32, hn::Load(kU32, &place[i]));
    hn::Store(
        hn::BitCast(kU32, hn::ShiftRight<16>(at) * Splat(stride) + hn::And(at, Splat(0xFFFF))),
        kU32, &index[count * kLanes]);
    scattered[count++] = i;
  }
  // A loop as light as this one keeps many reads from memory in flight.
  std::array<Footprints, SampleBatch::kCapacity / kLanes> around;
  for (int n = 0; n < count; ++n) around[n].below = LoadPairs(texels, &index[n * kLanes]);
  for (int n = 0; n < count; ++n) around[n].above = LoadPairs(texels + stride, &index[n * kLanes]);
  for (int n = 0; n < count; ++n) {
    for (int c = 0; c < 3; ++c)
      blend_into(scattered[n])(c, {LevelPairs(around[n].below, c), LevelPairs(around[n].above, c)});
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
