#include "core/shade/sample_lists.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shade/sample_lists.cc"
#include <hwy/foreach_target.h>

#include "core/simd/compress-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

// Appends the chosen lanes to a list that has `count` entries, and returns how many they are.
HWY_INLINE int Append(Uints primitive, Ints place, hn::Mask<decltype(kU32)> chosen, int count,
                      SampleList& list) {
  const ChosenLanes lanes(kU32, chosen);
  lanes.Store(primitive, &list.primitive[count]);
  lanes.Store(place, &list.place[count]);
  return lanes.count();
}

}  // namespace

// The loop has no branches, since which blocks are which cannot be foreseen.
int ListBlocks(const Tile& tile, SampleList& uniform, MixedBlocks& mixed) {
  int uniform_count = 0;
  int mixed_count = 0;
  Ints empty = hn::Zero(kI32);
  for (int first = 0; first < Tile::kSamples; first += Tile::kBlockSamples) {
    const PrimitiveId primitive = tile.primitive[first];
    bool same = true;
    for (int lane = 0; lane < Tile::kBlockSamples; lane += kLanes) {
      const Uints ids = hn::Load(kU32, &tile.primitive[first + lane]);
      same &= hn::AllTrue(kU32, ids == Splat(primitive));
      static_assert(Scene::kMaxPrimitives >> 31 == 0 && kNoPrimitive >> 31 == 1);
      empty = empty + hn::BitCast(kI32, hn::ShiftRight<31>(ids));
    }
    uniform.primitive[uniform_count] = primitive;
    uniform.place[uniform_count] = Tile::PlaceOfBlock(first);
    uniform_count += static_cast<int>(same) & static_cast<int>(primitive != kNoPrimitive);
    mixed.first_sample[mixed_count] = first;
    mixed_count += static_cast<int>(!same);
  }
  uniform.count = uniform_count;
  mixed.count = mixed_count;
  return Tile::kSamples - hn::GetLane(hn::SumOfLanes(kI32, empty));
}

void ListSamples(const Tile& tile, MixedBlocks& mixed, SampleList& samples) {
  int count = 0;
  int left = mixed.count;
  while (left > 0 && count + Tile::kBlockSamples <= SampleList::kCapacity) {
    const int first = mixed.first_sample[--left];
    for (int lane = 0; lane < Tile::kBlockSamples; lane += kLanes) {
      const Uints ids = hn::Load(kU32, &tile.primitive[first + lane]);
      count +=
          Append(ids, Splat(Tile::PlaceOfBlock(first)) + hn::Load(kI32, &Tile::kPlaceInBlock[lane]),
                 ids != Splat(kNoPrimitive), count, samples);
    }
  }
  samples.count = count;
  mixed.count = left;
}

void TakeGroup(PrimitiveId first, PrimitiveId end, SampleList& rest, SampleList& group) {
  const int count = rest.count;
  int taken = 0;
  int kept = 0;
  for (int i = 0; i < count; i += kLanes) {
    const Uints ids = hn::Load(kU32, &rest.primitive[i]);
    const Ints places = hn::Load(kI32, &rest.place[i]);
    const auto listed = hn::FirstN(kU32, count - i);
    const auto belongs = ids - Splat(first) < Splat(end - first);
    taken += Append(ids, places, hn::And(belongs, listed), taken, group);
    kept += Append(ids, places, hn::AndNot(belongs, listed), kept, rest);
  }
  group.count = taken;
  rest.count = kept;
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(ListBlocks);
HWY_EXPORT(ListSamples);
HWY_EXPORT(TakeGroup);

int ListBlocks(const Tile& tile, SampleList& uniform, MixedBlocks& mixed) {
  return HWY_DYNAMIC_DISPATCH(ListBlocks)(tile, uniform, mixed);
}

void ListSamples(const Tile& tile, MixedBlocks& mixed, SampleList& samples) {
  HWY_DYNAMIC_DISPATCH(ListSamples)(tile, mixed, samples);
}

void TakeGroup(PrimitiveId first, PrimitiveId end, SampleList& rest, SampleList& group) {
  HWY_DYNAMIC_DISPATCH(TakeGroup)(first, end, rest, group);
}

}  // namespace frustum
#endif
