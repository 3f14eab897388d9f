#include "core/raster/point_canvas.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/raster/tile_kernels.h"
#include "system/precondition.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/raster/point_canvas.cc"
#include <hwy/foreach_target.h>

#include "core/raster/screen_vertices-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

constexpr int kStride = PointCanvas::kStride;

// Keys, and vectors of 32 bits with as many lanes.
constexpr hn::RebindToSigned<decltype(kF64)> kKeys;
constexpr hn::RebindToUnsigned<decltype(kF64)> kWords;
constexpr hn::Rebind<int32_t, decltype(kF64)> kHalves;
constexpr hn::RebindToUnsigned<decltype(kHalves)> kUnsignedHalves;
constexpr hn::RebindToFloat<decltype(kHalves)> kDepths;
using Keys = hn::Vec<decltype(kKeys)>;
using Halves = hn::Vec<decltype(kHalves)>;

// Its depth is not a number, and so it passes no depth test.
constexpr int64_t kEmptyKey = std::numeric_limits<int64_t>::min();

HWY_INLINE Halves Each(int32_t value) { return hn::Set(kHalves, value); }

template <class Vector>
HWY_INLINE Halves LowHalves(Vector words) {
  return hn::BitCast(kHalves, hn::TruncateTo(kUnsignedHalves, hn::BitCast(kWords, words)));
}

// From the bits of floats to integers in the same order as the floats, and back.
HWY_INLINE Halves FlipNegative(Halves bits) {
  return hn::Xor(bits, hn::And(hn::ShiftRight<31>(bits), Each(0x7FFF'FFFF)));
}

// The greater key has the greater depth, or else the lower primitive, as in Tile::IsBeatenBy.
HWY_INLINE Keys KeysOf(Doubles depth, hn::Vec<decltype(kUnsignedHalves)> primitive) {
  // Adding zero turns -0 into 0, which it must tie with.
  const Halves bits = hn::BitCast(kHalves, hn::DemoteTo(kDepths, depth) + hn::Zero(kDepths));
  return hn::Or(hn::ShiftLeft<32>(hn::PromoteTo(kKeys, FlipNegative(bits))),
                hn::BitCast(kKeys, hn::PromoteTo(kWords, hn::Not(primitive))));
}

// The columns or the rows of a tile that squares cover.
struct Covered {
  // A square covers the samples from `half_size` before its centre to just short of as far after.
  HWY_INLINE Covered(Halves center, int32_t half_size)
      : first(hn::ShiftRight<kSubpixelBits>(center + Each(kSubpixelsPerPixel - 1 - half_size))),
        end(hn::ShiftRight<kSubpixelBits>(center + Each(kSubpixelsPerPixel - 1 + half_size))) {}

  HWY_INLINE Halves CountWithin(int low, int high) const {
    return hn::Max(hn::Min(end, Each(high)) - hn::Max(first, Each(low)), Each(0));
  }

  // The last sample of the first or the last run of `side` samples. A run that misses the tile is
  // moved until it touches it, which keeps it among the samples of a square that touches the tile.
  HWY_INLINE Halves Cell(bool last_run, int side) const {
    return hn::Clamp(last_run ? end - Each(1) : first + Each(side - 1), Each(0),
                     Each(Tile::kSide + side - 2));
  }

  Halves first, end;
};

// The greatest of `count` vectors of keys that are `stride` apart.
HWY_INLINE Keys BestOf(const int64_t* keys, int count, ptrdiff_t stride) {
  Keys best = hn::LoadU(kKeys, keys);
  for (int i = 1; i < count; ++i) best = hn::Max(best, hn::LoadU(kKeys, keys + i * stride));
  return best;
}

// Tile::IsBeatenBy for a whole row of the tile.
HWY_INLINE void TestRow(const float* depths, const PrimitiveId* primitives, int y, Tile& tile) {
  constexpr hn::CappedTag<float, Tile::kBlockSide> kFloats;
  constexpr hn::RebindToUnsigned<decltype(kFloats)> kIds;
  for (int x = 0; x < Tile::kSide; x += static_cast<int>(hn::MaxLanes(kFloats))) {
    const int sample = Tile::SampleIndex(x, y);
    const auto depth = hn::Load(kFloats, depths + x);
    const auto primitive = hn::Load(kIds, primitives + x);
    const auto old_depth = hn::Load(kFloats, &tile.depth[sample]);
    const auto old_primitive = hn::Load(kIds, &tile.primitive[sample]);
    const auto wins =
        hn::Or(depth > old_depth,
               hn::And(depth == old_depth, hn::RebindMask(kFloats, primitive < old_primitive)));
    hn::Store(hn::IfThenElse(wins, depth, old_depth), kFloats, &tile.depth[sample]);
    hn::Store(hn::IfThenElse(hn::RebindMask(kIds, wins), primitive, old_primitive), kIds,
              &tile.primitive[sample]);
  }
}

// `kSquares` is 1 if the points' size is whole, and else 4.
template <int kSquares>
HWY_INLINE int PlotSquares(const Cluster& cluster, const ScreenVertices& screen,
                           PrimitiveId first_primitive, FillRule rule, const Tile& tile,
                           PointCanvas::Cells& cells) {
  const int count = cluster.vertex_count;
  const int side = cells.side;
  const int32_t half_size = cells.half_size;
  const PixelRect open = tile.Local(tile.drawable);
  const Halves left = Each(tile.left * kSubpixelsPerPixel);
  // A square that owns its bottom edge covers what it otherwise would from a subpixel lower.
  const Halves top = Each(tile.top * kSubpixelsPerPixel - (rule == FillRule::kTopLeft ? 0 : 1));

  alignas(64) std::array<int64_t, Cluster::kMaxVertices> keys;
  alignas(64) std::array<std::array<int32_t, Cluster::kMaxVertices>, kSquares> places;
  Halves samples = Each(0);
  for (int i = 0; i < count; i += kDoubleLanes) {
    const auto xy = hn::Load(kWords, &screen.xy[i]);
    const Covered columns(LowHalves(xy) - left, half_size);
    const Covered rows(LowHalves(hn::ShiftRight<32>(xy)) - top, half_size);
    const Halves number = hn::Iota(kHalves, 0) + Each(i);
    const Halves area =
        hn::IfThenElseZero(number < Each(count), columns.CountWithin(open.left, open.right) *
                                                     rows.CountWithin(open.top, open.bottom));
    samples = samples + area;
    for (int k = 0; k < kSquares; ++k) {
      const Halves place =
          rows.Cell(k / 2 != 0, side) * Each(kStride) + columns.Cell(k % 2 != 0, side);
      hn::Store(hn::IfThenElse(area > Each(0), place, number + Each((kStride - 1) * kStride)),
                kHalves, &places[k][i]);
    }
    hn::Store(KeysOf(hn::Load(kF64, &screen.depth[i]),
                     hn::Load(kUnsignedHalves, &cluster.mesh_primitive[i]) +
                         hn::Set(kUnsignedHalves, first_primitive)),
              kKeys, &keys[i]);
  }
  const int total = hn::GetLane(hn::SumOfLanes(kHalves, samples));
  if (total == 0) return 0;

  if (std::exchange(cells.blank, false)) {
    for (size_t i = 0; i < cells.keys.size(); i += kDoubleLanes)
      hn::Store(hn::Set(kKeys, kEmptyKey), kKeys, &cells.keys[i]);
  }
  for (int i = 0; i < count; ++i) {
    for (int k = 0; k < kSquares; ++k) {
      int64_t& cell = cells.keys[places[k][i]];
      cell = std::max(cell, keys[i]);
    }
  }
  return total;
}

}  // namespace

HWY_FLATTEN std::optional<int> PlotPoints(const ClusterInView& in_view, const SampleGrid& grid,
                                          const Tile& tile, PointCanvas::Cells& cells) {
  const Cluster& cluster = *in_view.cluster;
  ScreenVertices screen;
  TransformVertices(cluster, in_view.placement->clip_from_model, grid, screen);
  if (screen.IsAnyOutside(cluster.vertex_count)) return std::nullopt;
  const PrimitiveId first = in_view.placement->instance->first_primitive;
  return 2 * cells.half_size == cells.side * kSubpixelsPerPixel
             ? PlotSquares<1>(cluster, screen, first, grid.fill_rule, tile, cells)
             : PlotSquares<4>(cluster, screen, first, grid.fill_rule, tile, cells);
}

void DilateIntoTile(PointCanvas::Cells& cells, Tile& tile) {
  const int side = cells.side;
  // This works in place, since a cell depends only on those to its right.
  for (int y = 0; side > 1 && y < Tile::kSide + side - 1; ++y) {
    for (int x = 0; x < Tile::kSide; x += kDoubleLanes) {
      int64_t* keys = &cells.keys[y * kStride + x];
      hn::Store(BestOf(keys, side, 1), kKeys, keys);
    }
  }
  for (int y = 0; y < Tile::kSide; ++y) {
    alignas(64) std::array<float, Tile::kSide> depths;
    alignas(64) std::array<PrimitiveId, Tile::kSide> primitives;
    for (int x = 0; x < Tile::kSide; x += kDoubleLanes) {
      const auto best = hn::BitCast(kWords, BestOf(&cells.keys[y * kStride + x], side, kStride));
      hn::Store(hn::BitCast(kDepths, FlipNegative(LowHalves(hn::ShiftRight<32>(best)))), kDepths,
                &depths[x]);
      hn::Store(hn::BitCast(kUnsignedHalves, hn::Not(LowHalves(best))), kUnsignedHalves,
                &primitives[x]);
    }
    TestRow(depths.data(), primitives.data(), y, tile);
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(PlotPoints);
HWY_EXPORT(DilateIntoTile);

PointCanvas::PointCanvas(const View& view, Tile& tile) : grid_(view.grid), tile_(tile) {
  const double size = view.options.point_size;
  FRUSTUM_REQUIRE(1 <= size && size <= kLargestSize);
  cells_.half_size = static_cast<int32_t>(std::nearbyint(size * kSubpixelsPerPixel / 2));
  cells_.side = 2 * cells_.half_size / kSubpixelsPerPixel;
  cells_.blank = true;
}

std::optional<int> PointCanvas::Plot(const ClusterInView& cluster) {
  return HWY_DYNAMIC_DISPATCH(PlotPoints)(cluster, grid_, tile_, cells_);
}

void PointCanvas::Finish() {
  if (cells_.blank) return;
  OpenTile(tile_);
  HWY_DYNAMIC_DISPATCH(DilateIntoTile)(cells_, tile_);
}

}  // namespace frustum
#endif
