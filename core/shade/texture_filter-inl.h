// Bilinear filtering of a repeating texture.
#if defined(FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H
#undef FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H
#else
#define FRUSTUM_CORE_SHADE_TEXTURE_FILTER_INL_H
#endif

#include "core/scene/texture.h"
#include "core/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// A place along one axis, between the texel `first`, counted from the border, and the next one.
struct TexelSpan {
  Ints first;
  Floats fraction;
};

// The fraction of a coordinate: from 0 to 1 whatever it is, even NaN.
HWY_INLINE Floats Repeated(Floats coordinate) {
  // From here on every float is a whole number.
  const Floats small = hn::IfThenElseZero(hn::Abs(coordinate) < Splat(0x1p23F), coordinate);
  const Floats rest = small - hn::ConvertTo(kF32, hn::ConvertTo(kI32, small));
  return hn::IfThenElse(rest < hn::Zero(kF32), rest + Splat(1.0F), rest);
}

HWY_INLINE TexelSpan LocateTexels(Floats coordinate, int size) {
  // Texel centres are at half-integers, and the border adds one.
  const Floats place = Repeated(coordinate) * Splat(static_cast<float>(size)) + Splat(0.5F);
  const Ints first = hn::ConvertTo(kI32, place);
  return {first, place - hn::ConvertTo(kF32, first)};
}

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

HWY_INLINE Vectors SampleBilinear(const Texture& texture, Floats u, Floats v) {
  const TexelSpan x = LocateTexels(u, texture.width());
  const TexelSpan y = LocateTexels(v, texture.height());
  const Ints index = y.first * Splat(texture.stride()) + x.first;
  const TexelPairs below = GatherPairs(texture.Texel(-1, -1), index);
  const TexelPairs above = GatherPairs(texture.Texel(-1, 0), index);
  return {BlendChannel<0>(below, above, x.fraction, y.fraction),
          BlendChannel<8>(below, above, x.fraction, y.fraction),
          BlendChannel<16>(below, above, x.fraction, y.fraction)};
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
