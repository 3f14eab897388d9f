// The fragments of thin lines, which are made in vectors and then tested one by one, since several
// may be for the same sample.
#if defined(FRUSTUM_CORE_RASTER_LINE_FRAGMENTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_RASTER_LINE_FRAGMENTS_INL_H
#undef FRUSTUM_CORE_RASTER_LINE_FRAGMENTS_INL_H
#else
#define FRUSTUM_CORE_RASTER_LINE_FRAGMENTS_INL_H
#endif

#include <cstring>
#include <utility>

#include "core/raster/tile_kernels.h"
#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// Vectors with as many lanes as Doubles.
inline constexpr hn::Rebind<float, decltype(kF64)> kNarrowFloats;
inline constexpr hn::Rebind<int32_t, decltype(kF64)> kNarrowInts;
inline constexpr hn::Rebind<uint32_t, decltype(kF64)> kNarrowUints;
using NarrowFloats = hn::Vec<decltype(kNarrowFloats)>;
using NarrowInts = hn::Vec<decltype(kNarrowInts)>;

class LineFragments {
 public:
  // Whether there may be no room for another line across a tile.
  bool IsFull() const { return count_ > kCapacity - Tile::kSide; }

  // Takes the first `count` lanes. A depth that is not a number is never drawn.
  HWY_INLINE void Add(int count, NarrowInts place, NarrowFloats depth, PrimitiveId primitive,
                      NarrowFloats second, NarrowFloats third) {
    const int at = count_;
    hn::StoreU(place, kNarrowInts, &place_[at]);
    hn::StoreU(depth, kNarrowFloats, &depth_[at]);
    hn::StoreU(hn::Set(kNarrowUints, primitive), kNarrowUints, &primitive_[at]);
    hn::StoreInterleaved2(second, third, kNarrowFloats, &barycentrics_[2 * at]);
    count_ = at + count;
  }

  // Draws the fragments in their order, and forgets them. The test is Tile::IsBeatenBy without a
  // branch, since a processor cannot foresee where lines meet.
  HWY_NOINLINE void DrawIn(Tile& tile) {
    const int count = std::exchange(count_, 0);
    if (count == 0) return;
    OpenTile(tile);
    alignas(64) std::array<int32_t, kCapacity> samples;
    for (int i = 0; i < count; ++i)
      samples[i] = Tile::SampleIndex(place_[i] & (Tile::kSide - 1), place_[i] >> 6);
    static_assert(Tile::kSide == 1 << 6);
    for (int i = 0; i < count; ++i) {
      const int sample = samples[i];
      const float depth = depth_[i];
      const float old_depth = tile.depth[sample];
      const PrimitiveId old_primitive = tile.primitive[sample];
      const uint64_t wins =
          -(uint64_t{depth > old_depth} |
            (uint64_t{depth >= old_depth} & uint64_t{primitive_[i] < old_primitive}));
      tile.depth[sample] = depth > old_depth ? depth : old_depth;
      tile.primitive[sample] =
          old_primitive ^ ((old_primitive ^ primitive_[i]) & static_cast<uint32_t>(wins));
      uint64_t pair;
      uint64_t old_pair;
      std::memcpy(&pair, &barycentrics_[2 * i], sizeof(pair));
      std::memcpy(&old_pair, &tile.stroke_barycentrics[place_[i]], sizeof(pair));
      pair = old_pair ^ ((old_pair ^ pair) & wins);
      std::memcpy(&tile.stroke_barycentrics[place_[i]], &pair, sizeof(pair));
    }
  }

 private:
  static constexpr int kCapacity = 256;

  int count_ = 0;
  alignas(64) std::array<int32_t, kCapacity> place_;
  alignas(64) std::array<float, kCapacity> depth_;
  alignas(64) std::array<PrimitiveId, kCapacity> primitive_;
  alignas(64) std::array<float, size_t{2} * kCapacity> barycentrics_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
