// Bilinear filtering of a repeating texture.
#if defined(FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H
#undef FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H
#else
#define FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H
#endif

#include "core/scene/texture.h"
#include "core/shade/channel-inl.h"
#include "core/simd/quads-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// The fraction of a coordinate: from 0 to 1 whatever it is, even NaN.
HWY_INLINE Floats Repeated(Floats coordinate) {
  return PositivePart(coordinate - hn::Floor(coordinate));
}

// Places along one axis, each between the texel `first`, counted from the border, and the next one.
struct TexelSpans {
  HWY_INLINE TexelSpans(const Channel& coordinate, int size, int lanes) {
    const Floats scale = Splat(static_cast<float>(size));
    for (int i = 0; i < lanes; i += kLanes) {
      // Texel centres are at half-integers, and the border adds one.
      const Floats place = Repeated(coordinate.Get(i)) * scale + Splat(0.5F);
      const Floats whole = hn::Floor(place);
      hn::Store(hn::ConvertTo(kI32, whole), kI32, &first[i]);
      fraction.Put(i, place - whole);
    }
  }

  alignas(64) SampleBatch::PerSample<int32_t> first;
  Channel fraction;
};

struct TexelPairs {
  Uints left, right;
};

// row[index] and row[index + 1] in each lane.
HWY_INLINE TexelPairs GatherPairs(const uint32_t* row, Ints index) {
#if HWY_TARGET == HWY_SCALAR
  return {hn::GatherIndex(kU32, row, index), hn::GatherIndex(kU32, row + 1, index)};
#else
  // Gathers cost by the element, so fetch each pair as one of twice the size.
  const hn::Repartition<uint64_t, decltype(kU32)> pairs;
  const hn::RebindToSigned<decltype(pairs)> offsets;
  const auto* base = reinterpret_cast<const uint64_t*>(row);
  const auto bytes = hn::BitCast(pairs, hn::ShiftLeft<2>(index));
  const auto even = hn::GatherOffset(
      pairs, base, hn::BitCast(offsets, hn::And(bytes, hn::Set(pairs, 0xFFFF'FFFF))));
  const auto odd = hn::GatherOffset(pairs, base, hn::BitCast(offsets, hn::ShiftRight<32>(bytes)));
  return {hn::OddEven(hn::BitCast(kU32, hn::ShiftLeft<32>(odd)), hn::BitCast(kU32, even)),
          hn::OddEven(hn::BitCast(kU32, odd), hn::BitCast(kU32, hn::ShiftRight<32>(even)))};
#endif
}

template <int kShift>
HWY_INLINE Floats BlendChannel(const TexelPairs& below, const TexelPairs& above, Floats fx,
                               Floats fy) {
  const auto level = [](Uints texels) HWY_ATTR {
    return hn::ConvertTo(kF32, hn::BitCast(kI32, hn::And(texels, Splat(0xFFU << kShift))));
  };
  const auto blend = [](Floats a, Floats b, Floats t) HWY_ATTR { return a + t * (b - a); };
  const Floats value = blend(blend(level(below.left), level(below.right), fx),
                             blend(level(above.left), level(above.right), fx), fy);
  return value * Splat(1.0F / (255 << kShift));
}

// Where a texture is magnified, the samples of a block read the same few texels. So this tries to
// load a window of four columns, and to shuffle that. Returns false if they do not fit it.
HWY_INLINE bool ReadFromWindow([[maybe_unused]] const Texture& texture,
                               [[maybe_unused]] const int32_t* x, [[maybe_unused]] const int32_t* y,
                               [[maybe_unused]] TexelPairs& below,
                               [[maybe_unused]] TexelPairs& above) {
#if HWY_TARGET == HWY_SCALAR
  return false;
#else
  constexpr int kRows = kLanes / 4;
  const auto least_at_corners = [](const int32_t* at) {
    return std::min(std::min(at[0], at[3]), std::min(at[kLanes - 4], at[kLanes - 1]));
  };
  const int left = least_at_corners(x);
  const int bottom = least_at_corners(y);
  const Uints column = hn::BitCast(kU32, hn::Load(kI32, x) - Splat(left));
  const Uints row = hn::BitCast(kU32, hn::Load(kI32, y) - Splat(bottom));
  if (bottom + kRows > texture.height() ||
      !hn::AllTrue(kU32, hn::And(column < Splat(3U), row < Splat(uint32_t{kRows}))))
    return false;

  const uint32_t* corner = texture.Texel(left - 1, bottom - 1);
  const size_t stride = texture.stride();
  const Uints lane = hn::ShiftLeft<2>(row) + column;
  const auto pairs_from = [&](int first_row) HWY_ATTR {
    const Uints window = LoadQuads(kU32, [&](int r) { return corner + (first_row + r) * stride; });
    return TexelPairs{hn::TableLookupLanes(window, hn::IndicesFromVec(kU32, lane)),
                      hn::TableLookupLanes(window, hn::IndicesFromVec(kU32, lane + Splat(1U)))};
  };
  below = pairs_from(0);
  above = pairs_from(1);
  return true;
#endif
}

HWY_NOINLINE inline void SampleBilinear(const Texture& texture, const Channel& u, const Channel& v,
                                        int lanes, bool in_blocks, VectorChannel& colors) {
  const TexelSpans x(u, texture.width(), lanes);
  const TexelSpans y(v, texture.height(), lanes);
  std::array<TexelPairs, SampleBatch::kCapacity / kLanes> below;
  std::array<TexelPairs, SampleBatch::kCapacity / kLanes> above;
  for (int i = 0, n = 0; i < lanes; i += kLanes, ++n) {
    if (in_blocks && ReadFromWindow(texture, &x.first[i], &y.first[i], below[n], above[n]))
      continue;
    const Ints index =
        hn::Load(kI32, &y.first[i]) * Splat(texture.stride()) + hn::Load(kI32, &x.first[i]);
    below[n] = GatherPairs(texture.Texel(-1, -1), index);
    above[n] = GatherPairs(texture.Texel(-1, 0), index);
  }
  for (int i = 0, n = 0; i < lanes; i += kLanes, ++n) {
    const Floats fx = x.fraction.Get(i);
    const Floats fy = y.fraction.Get(i);
    colors.Put(i, {BlendChannel<0>(below[n], above[n], fx, fy),
                   BlendChannel<8>(below[n], above[n], fx, fy),
                   BlendChannel<16>(below[n], above[n], fx, fy)});
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
