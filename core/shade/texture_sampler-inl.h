// Any way to read a texture: each filter and wrapping, sRGB, and alpha. The usual way has a faster
// path of its own, in texture_filter-inl.h.
#if defined(FRUSTUM_CORE_SHADE_TEXTURE_SAMPLER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_TEXTURE_SAMPLER_INL_H
#undef FRUSTUM_CORE_SHADE_TEXTURE_SAMPLER_INL_H
#else
#define FRUSTUM_CORE_SHADE_TEXTURE_SAMPLER_INL_H
#endif

#include "core/scene/material.h"
#include "core/shade/texture_filter-inl.h"
#include "core/simd/power-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// Red, green, blue and alpha for each sample.
struct TexelChannels {
  HWY_INLINE Vectors Color(int i) const { return {rgba[0].Get(i), rgba[1].Get(i), rgba[2].Get(i)}; }

  std::array<Channel, 4> rgba;
};

// Sets of those channels.
enum ChannelBits { kRedBit = 1, kGreenBit = 2, kBlueBit = 4, kColorBits = 7, kAlphaBit = 8 };

// The light of sRGB levels. A polynomial is many times faster than a table here. This one is a
// minimax fit, and is within a tenth of a level of the curve.
HWY_INLINE Floats LightOfSrgbLevels(Floats level) {
  const Floats x = level * Splat(1 / 255.0F);
  const Floats curve =
      Splat(0.0010634F) +
      x * (Splat(0.0280832F) +
           x * (Splat(0.5619525F) + x * (Splat(0.5238487F) + x * Splat(-0.1149478F))));
  return hn::IfThenElse(x > Splat(0.04045F), curve, x * Splat(1 / 12.92F));
}

// Filters textures for a batch in three steps. Maps of one size and sampler can share the first,
// and maps of one texture the second.
class TextureSampler {
 public:
  // Finds which texels each sample blends. `squared_reach` is how far its neighbours are, in
  // texels. If it is null, all are in the first level.
  HWY_NOINLINE void Locate(const TextureMap& map, const Channel& u, const Channel& v,
                           const Channel* squared_reach, int lanes) {
    lanes_ = lanes;
    const auto last = static_cast<int>(map.texture->levels().size()) - 1;
    for (int i = 0; i < lanes; i += kLanes) {
      Ints level = hn::Zero(kI32);
      Floats fraction = hn::Zero(kF32);
      if (squared_reach != nullptr) {
        const Floats reach = hn::Min(Greater(squared_reach->Get(i), Splat(1.0F)), Splat(0x1p40F));
        const Floats detail = hn::Min(Splat(0.5F) * Log2(reach), Splat(static_cast<float>(last)));
        level = WholeToInts(hn::Floor(detail));
        fraction = detail - hn::Floor(detail);
      }
      fraction_.Put(i, fraction);
      has_coarser_[i / kLanes] = !hn::AllTrue(kF32, fraction == hn::Zero(kF32));
      const Floats s = Wrapped(u.Get(i), map.sampler.wrap_u);
      const Floats t = Wrapped(v.Get(i), map.sampler.wrap_v);
      LocateInLevel(map, level, s, t, i, levels_[0]);
      if (has_coarser_[i / kLanes])
        LocateInLevel(map, hn::Min(level + Splat(1), Splat(last)), s, t, i, levels_[1]);
    }
  }

  // Loads those texels. A loop as light as this one keeps many reads from memory in flight.
  HWY_NOINLINE void Load(const Texture& texture) {
    const uint32_t* all = texture.Texel(-1, -1);
    for (int i = 0; i < lanes_; i += kLanes) {
      for (int k = 0; k < (has_coarser_[i / kLanes] ? 2 : 1); ++k) {
        InLevel& level = levels_[k];
        level.texels[i / kLanes] = {LoadPairs(all, &level.below[i]),
                                    LoadPairs(all, &level.above[i])};
      }
    }
  }

  // Blends the channels that are `wanted`. Weighing colours by alpha keeps hidden ones from leaving
  // a fringe, and needs alpha among those.
  HWY_NOINLINE void Blend(bool srgb, bool weighs_by_alpha, int wanted, TexelChannels& out) const {
    for (int c = 3; c >= 0; --c) {
      if ((wanted >> c & 1) == 0) continue;
      const auto level = [c](Uints texels) HWY_ATTR {
        const Uints bits = hn::And(hn::ShiftRightSame(texels, 8 * c), Splat(255U));
        return hn::ConvertTo(kF32, hn::BitCast(kI32, bits));
      };
      const auto light = [&](Uints texels) HWY_ATTR { return LightOfSrgbLevels(level(texels)); };
      if (c == 3) {
        // Alpha keeps its exact weights, since it is compared with a cutoff and divided by.
        BlendChannel(level, 1 / 255.0F, out.rgba[c]);
      } else if (!srgb && !weighs_by_alpha) {
        BlendLevels(c, out.rgba[c]);
      } else if (!weighs_by_alpha) {
        BlendChannel(light, 1, out.rgba[c]);
      } else {
        const auto weighted = [&](Uints texels) HWY_ATTR {
          return hn::ConvertTo(kF32, hn::BitCast(kI32, hn::ShiftRight<24>(texels))) *
                 (srgb ? light(texels) : level(texels) * Splat(1 / 255.0F));
        };
        BlendChannel(weighted, 1 / 255.0F, out.rgba[c]);
        for (int i = 0; i < lanes_; i += kLanes)
          out.rgba[c].Put(i, out.rgba[c].Get(i) / (out.rgba[3].Get(i) + Splat(0x1p-60F)));
      }
    }
  }

 private:
  static constexpr int kVectors = SampleBatch::kCapacity / kLanes;

  // The four texels of each sample in one level of detail.
  struct InLevel {
    alignas(64) SampleBatch::PerSample<uint32_t> below, above;  // The indices of the left ones.
    Channel across, up;
    std::array<Pairs, kVectors> weights;
    std::array<Footprints, kVectors> texels;
  };

  // From 0 to 1, whatever the coordinate is.
  static HWY_INLINE Floats Wrapped(Floats coordinate, TextureWrap wrap) {
    if (wrap == TextureWrap::kRepeat) return Repeated(coordinate);
    if (wrap == TextureWrap::kClamp) return Saturated(coordinate);
    return Splat(1.0F) - hn::Abs(Splat(2.0F) * Repeated(Splat(0.5F) * coordinate) - Splat(1.0F));
  }

  // The width, the height and the first texel of each lane's level. They mostly agree.
  static HWY_INLINE std::array<Ints, 3> ShapesOf(const Texture& texture, Ints level) {
    const int first = hn::GetLane(level);
    if (hn::AllTrue(kI32, level == Splat(first))) {
      const Texture::Level& all = texture.levels()[first];
      return {Splat(all.width), Splat(all.height), Splat(all.first)};
    }
    static_assert(sizeof(Texture::Level) == 3 * sizeof(int32_t));
    const auto* members = reinterpret_cast<const int32_t*>(texture.levels().data());
    const Ints index = level * Splat(3);
    return {hn::GatherIndex(kI32, members, index), hn::GatherIndex(kI32, members + 1, index),
            hn::GatherIndex(kI32, members + 2, index)};
  }

  static HWY_INLINE void LocateInLevel(const TextureMap& map, Ints level, Floats s, Floats t, int i,
                                       InLevel& out) {
    const auto [width, height, first] = ShapesOf(*map.texture, level);
    const bool nearest = map.sampler.filter == TextureFilter::kNearest;
    // The border adds one texel, and a texel's centre is half of one past its edge.
    const auto place = [&](Floats coordinate, Ints texels, TextureWrap wrap) HWY_ATTR {
      const Floats size = hn::ConvertTo(kF32, texels);
      Floats at = coordinate * size;
      if (wrap != TextureWrap::kRepeat) at = hn::Min(hn::Max(at, Splat(0.5F)), size - Splat(0.5F));
      // The nearest texel is the left one of a pair, or the right one at the far edge.
      return nearest ? hn::Floor(at + Splat(1.0F)) : at + Splat(0.5F);
    };
    const Floats x = place(s, width, map.sampler.wrap_u);
    const Floats y = place(t, height, map.sampler.wrap_v);
    const Ints column = hn::Min(WholeToInts(hn::Floor(x)), width);
    const Ints row = hn::Min(WholeToInts(hn::Floor(y)), height);
    const Ints stride = width + Splat(2);
    const Ints index = first + row * stride + column;
    hn::Store(hn::BitCast(kU32, index), kU32, &out.below[i]);
    hn::Store(hn::BitCast(kU32, index + stride), kU32, &out.above[i]);
    out.across.Put(i, x - hn::ConvertTo(kF32, column));
    out.up.Put(i, y - hn::ConvertTo(kF32, row));
    out.weights[i / kLanes] = BilinearWeights(out.across.Get(i), out.up.Get(i));
  }

  // Mixes what `bilinear(level of detail, first sample)` gives for the two levels.
  template <class Bilinear>
  HWY_INLINE void BlendDetails(const Bilinear& bilinear, float scale, Channel& out) const {
    for (int i = 0; i < lanes_; i += kLanes) {
      Floats value = bilinear(levels_[0], i);
      if (has_coarser_[i / kLanes]) value = Mix(value, bilinear(levels_[1], i), fraction_.Get(i));
      out.Put(i, value * Splat(scale));
    }
  }

  // Blends a channel as it is stored, and so gives the same bits as SampleBilinear.
  HWY_INLINE void BlendLevels(int c, Channel& out) const {
    const auto bilinear = [c](const InLevel& level, int i) HWY_ATTR {
      const auto& [below, above] = level.texels[i / kLanes];
      return WeightedSum({LevelPairs(below, c), LevelPairs(above, c)}, level.weights[i / kLanes]);
    };
    BlendDetails(bilinear, kPerWeightedLevel, out);
  }

  template <class ValueOf>
  HWY_INLINE void BlendChannel(const ValueOf& value_of, float scale, Channel& out) const {
    const auto bilinear = [&](const InLevel& level, int i) HWY_ATTR {
      const auto& [below, above] = level.texels[i / kLanes];
      const Floats across = level.across.Get(i);
      return Mix(Mix(value_of(below.left), value_of(below.right), across),
                 Mix(value_of(above.left), value_of(above.right), across), level.up.Get(i));
    };
    BlendDetails(bilinear, scale, out);
  }

  int lanes_;
  std::array<InLevel, 2> levels_;           // The finer one, and the coarser.
  Channel fraction_;                        // The coarser one's weight.
  std::array<bool, kVectors> has_coarser_;  // For each vector, whether any weight is above 0.
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
