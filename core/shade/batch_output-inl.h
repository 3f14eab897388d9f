// From a batch's results to their places in a tile.
#if defined(FRUSTUM_CORE_SHADE_BATCH_OUTPUT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_BATCH_OUTPUT_INL_H
#undef FRUSTUM_CORE_SHADE_BATCH_OUTPUT_INL_H
#else
#define FRUSTUM_CORE_SHADE_BATCH_OUTPUT_INL_H
#endif

#include <cstring>

#include "core/shade/channel-inl.h"
#include "core/shade/group_shader.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// As PackColor, with full alpha.
HWY_INLINE Uints PackColors(const Vectors& rgb) {
  // Between 256 and 512, bits 15 to 22 of a float are its whole part less 256.
  const auto level = [](Floats c) HWY_ATTR {
    return hn::BitCast(kU32, Saturated(c) * Splat(255.0F) + Splat(256.5F));
  };
  return hn::Or(hn::Or3(hn::And(hn::ShiftRight<15>(level(rgb.x)), Splat(0xFFU)),
                        hn::And(hn::ShiftRight<7>(level(rgb.y)), Splat(0xFF00U)),
                        hn::And(hn::ShiftLeft<1>(level(rgb.z)), Splat(0xFF'0000U))),
                Splat(0xFF00'0000U));
}

// 0 for NaN, and of a size up to kBrightestFloatColor.
HWY_INLINE Floats KeptFinite(Floats x) {
  const Floats most = Splat(kBrightestFloatColor);
  return hn::Min(PositivePart(x), most) - hn::Min(PositivePart(hn::Neg(x)), most);
}

// Copies one value for each sample to its place.
template <typename T>
HWY_INLINE void Scatter(const SampleBatch::PerSample<T>& values, const SampleBatch& batch,
                        bool in_blocks, T* tile) {
  const int count = batch.count;
  for (int i = 0; !in_blocks && i < count; ++i) tile[batch.place[i]] = values[i];
  for (int i = 0; in_blocks && i < count; i += Tile::kBlockSamples) {
    T* corner = tile + batch.place[i];
    for (int row = 0; row < Tile::kBlockSide; ++row)
      std::memcpy(corner + row * Tile::kSide, &values[i + row * Tile::kBlockSide],
                  Tile::kBlockSide * sizeof(T));
  }
}

// Writes a batch's normals to their places. `normal_at(i)` gives a vector of them, from sample `i`
// on.
template <class NormalAt>
HWY_INLINE void WriteNormals(const NormalAt& normal_at, const SampleBatch& batch, Float3* tile) {
  VectorChannel normals;
  for (int i = 0; i < batch.count; i += kLanes) {
    const Vectors n = normal_at(i);
    // Neither a NaN, whose bits vary between processors, nor a negative zero gets out.
    const auto is_unit = Dot(n, n) < Splat(2.0F);
    const auto clean = [&](Floats value)
                           HWY_ATTR { return hn::IfThenElseZero(is_unit, value) + Splat(0.0F); };
    normals.Put(i, {clean(n.x), clean(n.y), clean(n.z)});
  }
  for (int i = 0; i < batch.count; ++i)
    tile[batch.place[i]] = {normals.x.values[i], normals.y.values[i], normals.z.values[i]};
}

// Material::Opacity, for each lane.
HWY_INLINE Floats Opacity(const Material& material, Floats local_alpha) {
  if (!material.UsesAlpha()) return Splat(1.0F);
  const Floats product = Splat(material.alpha) * local_alpha;
  if (material.alpha_mode == AlphaMode::kBlend) return Saturated(product);
  return hn::IfThenElseZero(product >= Splat(material.alpha_cutoff), Splat(1.0F));
}

// Writes a batch's colours to their places. `color_at(i)` gives a vector of them, from sample `i`
// on. `alpha_at(i)` gives their vertex alphas times their texels', for a material that is not
// opaque.
template <class ColorAt, class AlphaAt>
HWY_INLINE void WriteColors(const ColorAt& color_at, const AlphaAt& alpha_at,
                            const Material& material, const SampleBatch& batch, bool in_blocks,
                            const ShadeTarget& target) {
  const int count = batch.count;
  if (Rgba8* tile = target.TileOf<Output::kColor>()) {
    alignas(64) SampleBatch::PerSample<Rgba8> packed;
    for (int i = 0; i < count; i += kLanes) hn::Store(PackColors(color_at(i)), kU32, &packed[i]);
    return Scatter(packed, batch, in_blocks, tile);
  }
  std::array<Channel, 4> planes;
  const bool unclamped = target.unclamped;
  const auto limited = [&](Floats c) HWY_ATTR { return unclamped ? KeptFinite(c) : Saturated(c); };
  for (int i = 0; i < count; i += kLanes) {
    const Vectors color = color_at(i);
    planes[0].Put(i, limited(color.x));
    planes[1].Put(i, limited(color.y));
    planes[2].Put(i, limited(color.z));
    planes[3].Put(i, material.IsOpaque() ? Splat(1.0F) : Opacity(material, alpha_at(i)));
  }
  for (int c = 0; c < 4; ++c)
    Scatter(planes[c].values, batch, in_blocks, target.light->planes[c].data());
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
