#include "core/shade/shared_shading.h"

#include <cstring>

#include "core/pipeline/sample_pattern.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shade/shared_shading.cc"
#include <hwy/foreach_target.h>

#include "core/simd/compress-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

struct Colors {
  Floats r, g, b, a;
};

HWY_INLINE Colors LoadColors(const LightTile& light, int i) {
  const auto plane = [&](int c) HWY_ATTR { return hn::Load(kF32, &light.planes[c][i]); };
  return {plane(0), plane(1), plane(2), plane(3)};
}

HWY_INLINE void StoreColors(const Colors& colors, int i, LightTile& light) {
  hn::Store(colors.r, kF32, &light.planes[0][i]);
  hn::Store(colors.g, kF32, &light.planes[1][i]);
  hn::Store(colors.b, kF32, &light.planes[2][i]);
  hn::Store(colors.a, kF32, &light.planes[3][i]);
}

HWY_INLINE Colors Choose(hn::Mask<decltype(kU32)> mask, const Colors& yes, const Colors& no) {
  const auto chosen = hn::RebindMask(kF32, mask);
  return {hn::IfThenElse(chosen, yes.r, no.r), hn::IfThenElse(chosen, yes.g, no.g),
          hn::IfThenElse(chosen, yes.b, no.b), hn::IfThenElse(chosen, yes.a, no.a)};
}

HWY_INLINE Colors BackdropAt(const Backdrop& backdrop, int i) {
  if (backdrop.varying != nullptr) return LoadColors(*backdrop.varying, i);
  const auto& [r, g, b, a] = backdrop.color;
  return {Splat(r), Splat(g), Splat(b), Splat(a)};
}

HWY_INLINE Uints PrimitivesAt(const SampleLayer& layer, int i) {
  return hn::Load(kU32, &layer.primitive[i]);
}

// The colours of all samples of the vector of pixels that starts at `i`.
template <size_t kCount>
HWY_INLINE std::array<Colors, kCount> SharedAt(const SampleLayer* layers, const Backdrop& backdrop,
                                               int i) {
  const Colors behind = BackdropAt(backdrop, i);
  std::array<Colors, kCount> colors;
  for (size_t k = 0; k < kCount; ++k) {
    const Uints primitive = PrimitivesAt(layers[k], i);
    colors[k] = Choose(primitive == Splat(kNoPrimitive), behind, LoadColors(layers[k].light, i));
    for (size_t earlier = 0; earlier < k; ++earlier)
      colors[k] = Choose(primitive == PrimitivesAt(layers[earlier], i), colors[earlier], colors[k]);
  }
  return colors;
}

template <size_t kCount>
HWY_INLINE Colors MeanOf(std::array<Colors, kCount> colors) {
  for (size_t count = kCount / 2; count > 0; count /= 2) {
    for (size_t k = 0; k < count; ++k) {
      const Colors& other = colors[k + count];
      colors[k] = {colors[k].r + other.r, colors[k].g + other.g, colors[k].b + other.b,
                   colors[k].a + other.a};
    }
  }
  const Floats share = Splat(1.0F / kCount);
  return {share * colors[0].r, share * colors[0].g, share * colors[0].b, share * colors[0].a};
}

template <size_t kCount>
HWY_INLINE void Share(SampleLayer* layers, const Backdrop& backdrop) {
  for (int i = 0; i < Tile::kSamples; i += kLanes) {
    const std::array<Colors, kCount> colors = SharedAt<kCount>(layers, backdrop, i);
    for (size_t k = 0; k < kCount; ++k) StoreColors(colors[k], i, layers[k].light);
  }
}

template <size_t kCount>
HWY_INLINE void Average(SampleLayer* layers) {
  for (int i = 0; i < Tile::kSamples; i += kLanes) {
    std::array<Colors, kCount> colors;
    for (size_t k = 0; k < kCount; ++k) colors[k] = LoadColors(layers[k].light, i);
    StoreColors(MeanOf(colors), i, layers[0].light);
  }
}

template <size_t kCount>
HWY_INLINE void ShareThenAverage(SampleLayer* layers, const Backdrop& backdrop) {
  for (int i = 0; i < Tile::kSamples; i += kLanes) {
    const Uints first = PrimitivesAt(layers[0], i);
    Uints differences = hn::Zero(kU32);
    for (size_t k = 1; k < kCount; ++k)
      differences = hn::Or(differences, hn::Xor(first, PrimitivesAt(layers[k], i)));
    if (!hn::AllTrue(kU32, differences == hn::Zero(kU32))) {
      StoreColors(MeanOf(SharedAt<kCount>(layers, backdrop, i)), i, layers[0].light);
    } else if (!hn::AllFalse(kU32, first == Splat(kNoPrimitive))) {
      StoreColors(SharedAt<1>(layers, backdrop, i)[0], i, layers[0].light);
    }
  }
}

}  // namespace

int CopyPrimitives(const Tile& tile, PrimitiveId* rows) {
  for (int first = 0; first < Tile::kSamples; first += Tile::kBlockSamples) {
    for (int row = 0; row < Tile::kBlockSide; ++row) {
      std::memcpy(&rows[Tile::PlaceOfBlock(first) + row * Tile::kSide],
                  &tile.primitive[first + row * Tile::kBlockSide],
                  Tile::kBlockSide * sizeof(PrimitiveId));
    }
  }
  Uints empty = hn::Zero(kU32);
  for (int i = 0; i < Tile::kSamples; i += kLanes)
    empty = empty + hn::ShiftRight<31>(hn::Load(kU32, &tile.primitive[i]));
  return Tile::kSamples - static_cast<int>(hn::GetLane(hn::SumOfLanes(kU32, empty)));
}

int ListUnshaded(std::span<const SampleLayer> layers, int place, SampleList& list) {
  int count = 0;
  // Whole rows are taken, so that the lists are the same for every width of vector.
  while (place < Tile::kSamples && count + Tile::kSide <= SampleList::kCapacity) {
    for (const int end = place + Tile::kSide; place < end; place += kLanes) {
      const Uints primitive = PrimitivesAt(layers.back(), place);
      auto is_new = primitive != Splat(kNoPrimitive);
      for (const SampleLayer& earlier : layers.first(layers.size() - 1))
        is_new = hn::And(is_new, primitive != PrimitivesAt(earlier, place));
      if (hn::AllFalse(kU32, is_new)) continue;
      const ChosenLanes lanes(kU32, is_new);
      lanes.Store(primitive, &list.primitive[count]);
      lanes.Store(Splat(place) + hn::Iota(kI32, 0), &list.place[count]);
      count += lanes.count();
    }
  }
  list.count = count;
  return place;
}

void ShareShading(std::span<SampleLayer> layers, const Backdrop& backdrop) {
  if (layers.size() == 4) return Share<4>(layers.data(), backdrop);
  Share<kMostSamples>(layers.data(), backdrop);
}

void AverageLayers(std::span<SampleLayer> layers) {
  if (layers.size() == 4) return Average<4>(layers.data());
  Average<kMostSamples>(layers.data());
}

void ShareAndAverage(std::span<SampleLayer> layers, const Backdrop& backdrop) {
  if (layers.size() == 4) return ShareThenAverage<4>(layers.data(), backdrop);
  ShareThenAverage<kMostSamples>(layers.data(), backdrop);
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(CopyPrimitives);
HWY_EXPORT(ListUnshaded);
HWY_EXPORT(ShareShading);
HWY_EXPORT(AverageLayers);
HWY_EXPORT(ShareAndAverage);

int SampleLayer::TakePrimitivesOf(const Tile& tile) {
  if (!tile.blank) return HWY_DYNAMIC_DISPATCH(CopyPrimitives)(tile, primitive.data());
  primitive.fill(kNoPrimitive);
  return 0;
}

int ListUnshaded(std::span<const SampleLayer> layers, int place, SampleList& list) {
  return HWY_DYNAMIC_DISPATCH(ListUnshaded)(layers, place, list);
}

void ShareShading(std::span<SampleLayer> layers, const Backdrop& backdrop) {
  HWY_DYNAMIC_DISPATCH(ShareShading)(layers, backdrop);
}

void AverageLayers(std::span<SampleLayer> layers) { HWY_DYNAMIC_DISPATCH(AverageLayers)(layers); }

void ShareAndAverage(std::span<SampleLayer> layers, const Backdrop& backdrop) {
  HWY_DYNAMIC_DISPATCH(ShareAndAverage)(layers, backdrop);
}

}  // namespace frustum
#endif
