// Any way to read a texture: each filter and wrapping, sRGB, and alpha. The usual way has a faster
// path of its own, in texture_filter-inl.h.
#if defined(FRUSTUM_CORE_SHADE_TEXTURE_SAMPLER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_TEXTURE_SAMPLER_INL_H
#undef FRUSTUM_CORE_SHADE_TEXTURE_SAMPLER_INL_H
#else
#define FRUSTUM_CORE_SHADE_TEXTURE_SAMPLER_INL_H
#endif

#include "core/math/gamma.h"
#include "core/scene/material.h"
#include "core/shade/texture_filter-inl.h"
#include "core/simd/power-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

struct Texels {
  Vectors color;
  Floats alpha;
};

class TextureSampler {
 public:
  HWY_INLINE TextureSampler(const Material& material, Map map)
      : texture_(*material.maps[map].texture),
        sampler_(material.maps[map].sampler),
        weighs_by_alpha_(material.WeighsByAlpha(map)) {}

  // `squared_reach` is how far a sample's neighbours are, in texels. Only a mipmap reads it.
  HWY_NOINLINE Texels Sample(Floats u, Floats v, Floats squared_reach) const {
    const int last = static_cast<int>(texture_.levels().size()) - 1;
    Texels texels;
    if (sampler_.filter != TextureFilter::kMipmap) {
      texels = FromLevel(u, v, hn::Zero(kI32));
    } else {
      const Floats reach = hn::Min(
          hn::IfThenElse(squared_reach > Splat(1.0F), squared_reach, Splat(1.0F)), Splat(0x1p40F));
      const Floats detail = hn::Min(Splat(0.5F) * Log2(reach), Splat(static_cast<float>(last)));
      const Ints level = hn::ConvertTo(kI32, detail);
      const Floats fraction = detail - hn::ConvertTo(kF32, level);
      texels = FromLevel(u, v, level);
      if (!hn::AllTrue(kF32, fraction == hn::Zero(kF32)))
        texels = Mix(texels, FromLevel(u, v, hn::Min(level + Splat(1), Splat(last))), fraction);
    }
    if (weighs_by_alpha_)
      texels.color = (Splat(1.0F) / (texels.alpha + Splat(0x1p-60F))) * texels.color;
    return texels;
  }

 private:
  static HWY_INLINE Texels Mix(const Texels& a, const Texels& b, Floats t) {
    return {a.color + t * (b.color - a.color), a.alpha + t * (b.alpha - a.alpha)};
  }

  // Where a wrapped coordinate lies, in texels from the image's edge: from 0 to `size`.
  static HWY_INLINE Floats Place(Floats coordinate, Floats size, TextureWrap wrap) {
    if (wrap == TextureWrap::kRepeat) return Repeated(coordinate) * size;
    if (wrap == TextureWrap::kMirror)
      coordinate =
          Splat(1.0F) - hn::Abs(Splat(2.0F) * Repeated(Splat(0.5F) * coordinate) - Splat(1.0F));
    return hn::Min(hn::Max(PositivePart(coordinate) * size, Splat(0.5F)), size - Splat(0.5F));
  }

  // Colours are premultiplied if alpha counts, so that hidden ones leave no fringe.
  HWY_INLINE Texels Decode(Uints texels) const {
    const auto channel = [&](Uints bits, bool srgb) HWY_ATTR {
      const Ints level = hn::BitCast(kI32, hn::And(bits, Splat(255U)));
      return srgb ? hn::GatherIndex(kF32, srgb_table_, level)
                  : hn::ConvertTo(kF32, level) * Splat(1 / 255.0F);
    };
    const Vectors color = {channel(texels, sampler_.srgb),
                           channel(hn::ShiftRight<8>(texels), sampler_.srgb),
                           channel(hn::ShiftRight<16>(texels), sampler_.srgb)};
    const Floats alpha = channel(hn::ShiftRight<24>(texels), false);
    return {weighs_by_alpha_ ? alpha * color : color, alpha};
  }

  HWY_NOINLINE Texels FromLevel(Floats u, Floats v, Ints level) const {
    static_assert(sizeof(Texture::Level) == 3 * sizeof(int32_t));
    const auto of_level = [&](int member) HWY_ATTR {
      return hn::GatherIndex(kI32,
                             reinterpret_cast<const int32_t*>(texture_.levels().data()) + member,
                             level * Splat(3));
    };
    const Ints width = of_level(0);
    const bool nearest = sampler_.filter == TextureFilter::kNearest;
    // The border adds one texel, and a texel's centre is half of one past its edge.
    const Floats shift = Splat(nearest ? 1.0F : 0.5F);
    const Floats x = Place(u, hn::ConvertTo(kF32, width), sampler_.wrap_u) + shift;
    const Floats y = Place(v, hn::ConvertTo(kF32, of_level(1)), sampler_.wrap_v) + shift;
    const Ints column = hn::ConvertTo(kI32, x);
    const Ints row = hn::ConvertTo(kI32, y);
    const Ints stride = width + Splat(2);
    const Ints index = of_level(2) + row * stride + column;
    const uint32_t* all = texture_.Texel(-1, -1);
    if (nearest) return Decode(hn::GatherIndex(kU32, all, index));

    const auto pairs_at = [&](Ints first) HWY_ATTR {
      std::array<uint32_t, kLanes> lanes;
      hn::StoreU(hn::BitCast(kU32, first), kU32, lanes.data());
      return LoadPairs(all, lanes.data());
    };
    const TexelPairs below = pairs_at(index);
    const TexelPairs above = pairs_at(index + stride);
    const Floats across = x - hn::ConvertTo(kF32, column);
    return Mix(Mix(Decode(below.left), Decode(below.right), across),
               Mix(Decode(above.left), Decode(above.right), across), y - hn::ConvertTo(kF32, row));
  }

  const Texture& texture_;
  const Sampler sampler_;
  const bool weighs_by_alpha_;
  const float* srgb_table_ = LinearOfSrgbLevels().data();
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
