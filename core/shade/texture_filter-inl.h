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

struct TexelPairs {
  Uints left, right;
};

// row[index[i]] and the next texel in lane i.
HWY_INLINE TexelPairs LoadPairs(const uint32_t* row, const uint32_t* index) {
  const auto columns =
      LoadColumns([&](int lane) { return reinterpret_cast<const float*>(row + index[lane]); });
  return {hn::BitCast(kU32, columns[0]), hn::BitCast(kU32, columns[1])};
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

HWY_NOINLINE inline void SampleBilinear(const Texture& texture, const Channel& u, const Channel& v,
                                        int lanes, VectorChannel& colors) {
  const Floats width = Splat(static_cast<float>(texture.width()));
  const Floats height = Splat(static_cast<float>(texture.height()));
  const Ints stride = Splat(texture.stride());
  alignas(64) SampleBatch::PerSample<uint32_t> index;
  Channel across;
  Channel up;
  for (int i = 0; i < lanes; i += kLanes) {
    // Texel centres are at half-integers, and the border adds one.
    const Floats x = Repeated(u.Get(i)) * width + Splat(0.5F);
    const Floats y = Repeated(v.Get(i)) * height + Splat(0.5F);
    const Floats column = hn::Floor(x);
    const Floats row = hn::Floor(y);
    hn::Store(hn::BitCast(kU32, WholeToInts(row) * stride + WholeToInts(column)), kU32, &index[i]);
    across.Put(i, x - column);
    up.Put(i, y - row);
  }
  const uint32_t* first_row = texture.Texel(-1, -1);
  const uint32_t* second_row = texture.Texel(-1, 0);
  for (int i = 0; i < lanes; i += kLanes) {
    const TexelPairs below = LoadPairs(first_row, &index[i]);
    const TexelPairs above = LoadPairs(second_row, &index[i]);
    const Floats fx = across.Get(i);
    const Floats fy = up.Get(i);
    colors.Put(i, {BlendChannel<0>(below, above, fx, fy), BlendChannel<8>(below, above, fx, fy),
                   BlendChannel<16>(below, above, fx, fy)});
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
