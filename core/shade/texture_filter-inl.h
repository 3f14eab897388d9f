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

// The two texels below each sample, and the two above it.
struct Footprints {
  TexelPairs below, above;
};

// Where a texture is magnified, all the samples of a block lie among 4 x 4 texels, and those fit
// one vector of 16 lanes. `place` has each one's row << 16 | column. Returns false if they do not.
HWY_INLINE bool LoadFromPatch([[maybe_unused]] const uint32_t* texels, [[maybe_unused]] int stride,
                              [[maybe_unused]] int height, [[maybe_unused]] const uint32_t* place,
                              [[maybe_unused]] Footprints& footprints) {
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX3_DL
  if (height < 2) return false;
  const int row = std::clamp(static_cast<int>(place[5] >> 16) - 1, 0, height - 2);
  const int column = std::max(static_cast<int>(place[5] & 0xFFFF), 1) - 1;
  const Uints local = hn::Load(kU32, place) - Splat(static_cast<uint32_t>(row << 16 | column));
  // Both halves are 0, 1 or 2 if neither they nor their successors have any higher bit.
  if (!hn::AllTrue(kU32, hn::And(hn::Or(local, local + Splat(0x1'0001U)), Splat(~0x3'0003U)) ==
                             hn::Zero(kU32)))
    return false;
  const uint32_t* first = texels + row * stride + column;
  const Uints patch = LoadQuads(kU32, [&](int q) { return first + q * stride; });
  const Uints lane = hn::And(hn::Or(local, hn::ShiftRight<14>(local)), Splat(15U));
  const auto at = [&](uint32_t offset) HWY_ATTR {
    return hn::TableLookupLanes(patch, hn::IndicesFromVec(kU32, lane + Splat(offset)));
  };
  footprints = {{at(0), at(1)}, {at(4), at(5)}};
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
  alignas(64) SampleBatch::PerSample<uint32_t> index;
  alignas(64) SampleBatch::PerSample<uint32_t> place;
  Channel across;
  Channel up;
  for (int i = 0; i < lanes; i += kLanes) {
    // Texel centres are at half-integers, and the border adds one.
    const Floats x = Repeated(u.Get(i)) * width + Splat(0.5F);
    const Floats y = Repeated(v.Get(i)) * height + Splat(0.5F);
    const Ints column = WholeToInts(hn::Floor(x));
    const Ints row = WholeToInts(hn::Floor(y));
    hn::Store(hn::BitCast(kU32, row * Splat(stride) + column), kU32, &index[i]);
    if (kLanes == 16)
      hn::Store(hn::BitCast(kU32, hn::ShiftLeft<16>(row) + column), kU32, &place[i]);
    across.Put(i, x - hn::Floor(x));
    up.Put(i, y - hn::Floor(y));
  }
  const uint32_t* texels = texture.Texel(-1, -1);
  const int rows = texture.height();
  // A loop as light as this one keeps many reads from memory in flight.
  std::array<Footprints, SampleBatch::kCapacity / kLanes> around;
  for (int i = 0; i < lanes; i += kLanes) {
    if (!LoadFromPatch(texels, stride, rows, &place[i], around[i / kLanes]))
      around[i / kLanes] = {LoadPairs(texels, &index[i]), LoadPairs(texels + stride, &index[i])};
  }
  for (int i = 0; i < lanes; i += kLanes) {
    const auto& [below, above] = around[i / kLanes];
    const Floats fx = across.Get(i);
    const Floats fy = up.Get(i);
    rgba[0].Put(i, BlendChannel<0>(below, above, fx, fy));
    rgba[1].Put(i, BlendChannel<8>(below, above, fx, fy));
    rgba[2].Put(i, BlendChannel<16>(below, above, fx, fy));
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
