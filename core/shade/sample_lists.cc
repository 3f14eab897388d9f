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

// From a cell's first sample to that of each of its blocks, as an index and as a place.
constexpr int kBlocksInCell = Tile::kCellSide * Tile::kCellSide / Tile::kBlockSamples;
constexpr int BlockInCell(int block) {
  return Tile::BlockIndex(block % 4 * Tile::kBlockSide, block / 4 * Tile::kBlockSide);
}
alignas(64) constexpr auto kPlaceInCell = [] {
  std::array<int32_t, kBlocksInCell> places{};
  for (int b = 0; b < kBlocksInCell; ++b) places[b] = Tile::PlaceOfBlock(BlockInCell(b));
  return places;
}();

// Whether all the samples of the cell that starts at `ids` show one primitive, or all show none.
HWY_INLINE bool IsUniformCell(const PrimitiveId* ids) {
  if (ids[0] != ids[BlockInCell(kBlocksInCell - 1) + Tile::kBlockSamples - 1]) return false;
  Uints differences = hn::Zero(kU32);
  for (int b = 0; b < kBlocksInCell; ++b) {
    for (int lane = 0; lane < Tile::kBlockSamples; lane += kLanes)
      differences =
          hn::Or(differences, hn::Xor(hn::Load(kU32, ids + BlockInCell(b) + lane), Splat(ids[0])));
  }
  return hn::AllTrue(kU32, differences == hn::Zero(kU32));
}

}  // namespace

int ListBlocks(const Tile& tile, SampleList& uniform, MixedBlocks& mixed) {
  int uniform_count = 0;
  int mixed_count = 0;
  int empty_cells = 0;
  Ints empty = hn::Zero(kI32);
  for (int cell = 0; cell < Tile::kCells; ++cell) {
    const int start = Tile::BlockIndex(cell % Tile::kCellsPerSide * Tile::kCellSide,
                                       cell / Tile::kCellsPerSide * Tile::kCellSide);
    const int place = Tile::PlaceOfBlock(start);
    if (IsUniformCell(&tile.primitive[start])) {
      for (int b = 0; b < kBlocksInCell; b += kLanes) {
        hn::StoreU(Splat(tile.primitive[start]), kU32, &uniform.primitive[uniform_count + b]);
        hn::StoreU(Splat(place) + hn::Load(kI32, &kPlaceInCell[b]), kI32,
                   &uniform.place[uniform_count + b]);
      }
      const bool is_empty = tile.primitive[start] == kNoPrimitive;
      uniform_count += is_empty ? 0 : kBlocksInCell;
      empty_cells += is_empty ? 1 : 0;
      continue;
    }
    // This loop has no branches, since which blocks are which cannot be foreseen.
    for (int b = 0; b < kBlocksInCell; ++b) {
      const int first = start + BlockInCell(b);
      const PrimitiveId primitive = tile.primitive[first];
      bool same = true;
      for (int lane = 0; lane < Tile::kBlockSamples; lane += kLanes) {
        const Uints ids = hn::Load(kU32, &tile.primitive[first + lane]);
        same &= hn::AllTrue(kU32, ids == Splat(primitive));
        static_assert(Scene::kMaxPrimitives >> 31 == 0 && kNoPrimitive >> 31 == 1);
        empty = empty + hn::BitCast(kI32, hn::ShiftRight<31>(ids));
      }
      uniform.primitive[uniform_count] = primitive;
      uniform.place[uniform_count] = place + kPlaceInCell[b];
      uniform_count += static_cast<int>(same) & static_cast<int>(primitive != kNoPrimitive);
      mixed.first_sample[mixed_count] = first;
      mixed_count += static_cast<int>(!same);
    }
  }
  uniform.count = uniform_count;
  mixed.count = mixed_count;
  return Tile::kSamples - empty_cells * kBlocksInCell * Tile::kBlockSamples -
         hn::GetLane(hn::SumOfLanes(kI32, empty));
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

bool AreAllIn(PrimitiveId first, PrimitiveId end, const SampleList& list) {
  auto any_other = hn::FirstN(kU32, 0);
  for (int i = 0; i < list.count; i += kLanes) {
    const auto belongs = hn::Load(kU32, &list.primitive[i]) - Splat(first) < Splat(end - first);
    any_other = hn::Or(any_other, hn::AndNot(belongs, hn::FirstN(kU32, list.count - i)));
  }
  return hn::AllFalse(kU32, any_other);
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
HWY_EXPORT(AreAllIn);
HWY_EXPORT(TakeGroup);

int ListBlocks(const Tile& tile, SampleList& uniform, MixedBlocks& mixed) {
  return HWY_DYNAMIC_DISPATCH(ListBlocks)(tile, uniform, mixed);
}

void ListSamples(const Tile& tile, MixedBlocks& mixed, SampleList& samples) {
  HWY_DYNAMIC_DISPATCH(ListSamples)(tile, mixed, samples);
}

bool AreAllIn(PrimitiveId first, PrimitiveId end, const SampleList& list) {
  // The two ends of a list tell most that are not.
  return list.primitive[list.count - 1] - first < end - first &&
         HWY_DYNAMIC_DISPATCH(AreAllIn)(first, end, list);
}

void TakeGroup(PrimitiveId first, PrimitiveId end, SampleList& rest, SampleList& group) {
  HWY_DYNAMIC_DISPATCH(TakeGroup)(first, end, rest, group);
}

}  // namespace frustum
#endif
