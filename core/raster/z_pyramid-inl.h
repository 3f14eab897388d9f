// The farthest depths in parts of a tile, which occlusion tests compare with.
#if defined(FRUSTUM_CORE_RASTER_Z_PYRAMID_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_RASTER_Z_PYRAMID_INL_H
#undef FRUSTUM_CORE_RASTER_Z_PYRAMID_INL_H
#else
#define FRUSTUM_CORE_RASTER_Z_PYRAMID_INL_H
#endif

#include <algorithm>

#include "core/raster/block_painter-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// The samples of a cell, in the tile's coordinates.
HWY_INLINE PixelRect CellRect(int cell) {
  const int x = kColumn<int32_t>[cell] * Tile::kCellSide;
  const int y = kRow<int32_t>[cell] * Tile::kCellSide;
  return {x, y, x + Tile::kCellSide, y + Tile::kCellSide};
}

// For each set of a block's four columns or rows, -infinity at its samples and else infinity.
template <const std::array<int32_t, 16>& kLineOfSample>
alignas(64) inline constexpr auto kFloorOutside = [] {
  std::array<std::array<float, 16>, 16> floors{};
  for (int lines = 0; lines < 16; ++lines) {
    for (int i = 0; i < 16; ++i)
      floors[lines][i] = (lines >> kLineOfSample[i] & 1) != 0 ? -kInfinity : kInfinity;
  }
  return floors;
}();

// Whether a rectangle touches at most 4 x 4 blocks.
HWY_INLINE bool IsWithinFourBlocks(const PixelRect& rect) {
  return std::max(rect.right - (rect.left & ~3), rect.bottom - (rect.top & ~3)) <= 16;
}

// The farthest depth, lane by lane, at exactly the samples of such a rectangle. It always reads
// 4 x 4 blocks, which is quicker than loops whose ends a processor cannot foresee.
HWY_INLINE Floats FarthestInSmallRect(const PixelRect& rect, const Tile& tile) {
  constexpr int kLastStart = Tile::kSide - 4 * Tile::kBlockSide;
  const int left = std::min(rect.left & ~3, kLastStart);
  const int top = std::min(rect.top & ~3, kLastStart);
  const uint32_t columns = (1U << (rect.right - left)) - (1U << (rect.left - left));
  const uint32_t rows = (1U << (rect.bottom - top)) - (1U << (rect.top - top));
  const float* depths = &tile.depth[Tile::BlockIndex(left, top)];
  Floats farthest = Splat(kInfinity);
  for (int lane = 0; lane < Tile::kBlockSamples; lane += kLanes) {
    for (int y = 0; y < 16; y += Tile::kBlockSide) {
      Floats in_row = Splat(kInfinity);
      for (int x = 0; x < 16; x += Tile::kBlockSide) {
        const float* floors = &kFloorOutside<kColumn<int32_t>>[columns >> x & 15][lane];
        in_row = hn::Min(in_row, hn::Max(hn::Load(kF32, depths + Tile::BlockIndex(x, y) + lane),
                                         hn::Load(kF32, floors)));
      }
      const float* floors = &kFloorOutside<kRow<int32_t>>[rows >> y & 15][lane];
      farthest = hn::Min(farthest, hn::Max(in_row, hn::Load(kF32, floors)));
    }
  }
  return farthest;
}

HWY_INLINE float FarthestInCell(int cell, const Tile& tile) {
  const PixelRect rect = CellRect(cell);
  const auto in_row = [&](int row) HWY_ATTR {
    const float* depths =
        &tile.depth[Tile::BlockIndex(rect.left, rect.top + row * Tile::kBlockSide)];
    Floats farthest = hn::Load(kF32, depths);
    for (int i = kLanes; i < Tile::kCellSide * Tile::kBlockSide; i += kLanes)
      farthest = hn::Min(farthest, hn::Load(kF32, depths + i));
    return farthest;
  };
  return hn::GetLane(
      hn::MinOfLanes(kF32, hn::Min(hn::Min(in_row(0), in_row(1)), hn::Min(in_row(2), in_row(3)))));
}

// Whether all of a cell is nearer than `nearest`. It tightens the cell's bound if that may tell.
HWY_INLINE bool IsBehindCell(float nearest, int cell, Tile& tile) {
  if (nearest < tile.farthest[cell]) return true;
  if ((tile.cells_drawn_since_tightened >> cell & 1) == 0) return false;
  tile.cells_drawn_since_tightened &= ~(1U << cell);
  tile.farthest[cell] = FarthestInCell(cell, tile);
  return nearest < tile.farthest[cell];
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
