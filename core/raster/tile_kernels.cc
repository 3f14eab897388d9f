#include "core/raster/tile_kernels.h"

#include <algorithm>
#include <bit>

#include "system/precondition.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/raster/tile_kernels.cc"
#include <hwy/foreach_target.h>

#include "core/raster/block_painter-inl.h"
#include "core/raster/z_pyramid-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

HWY_INLINE std::array<EdgeSteps, 3> StepsOf(const RasterTriangle& triangle) {
  std::array<EdgeSteps, 3> steps;
  for (int e = 0; e < 3; ++e) steps[e].Set(triangle.edges[e].per_column, triangle.edges[e].per_row);
  return steps;
}

// Draws a small triangle by visiting every block of its bounding box, within which its edge
// functions fit 32 bits.
HWY_INLINE int DrawSmall(const RasterTriangle& triangle, const PixelRect& rect, Tile& tile) {
  OpenTile(tile);
  BlockPainter painter(triangle.depth, triangle.primitive, tile, TileCorner(tile));
  const std::array<EdgeSteps, 3> steps = StepsOf(triangle);
  constexpr int kSide = Tile::kBlockSide;
  const std::array<EdgeFunction, 3> edges = triangle.edges;
  std::array<int32_t, 3> row;
  for (int e = 0; e < 3; ++e) {
    row[e] = static_cast<int32_t>(
        edges[e].At(tile.left + (rect.left & -kSide), tile.top + (rect.top & -kSide)));
  }
  for (int y = rect.top & -kSide; y < rect.bottom; y += kSide) {
    std::array<int32_t, 3> block = row;
    for (int x = rect.left & -kSide; x < rect.right; x += kSide) {
      painter.PaintPart(x, y, block, steps);
      for (int e = 0; e < 3; ++e) block[e] += kSide * edges[e].per_column;
    }
    for (int e = 0; e < 3; ++e) row[e] += kSide * edges[e].per_row;
  }
  tile.NoteDrawn(SquaresTouched(rect, Tile::kCellSide));
  return painter.tested;
}

// How much an edge function can rise and fall from the first sample of a square to any other.
HWY_INLINE int32_t Rise(const EdgeFunction& edge, int side) {
  return (side - 1) * (std::max(edge.per_column, 0) + std::max(edge.per_row, 0));
}
HWY_INLINE int32_t Fall(const EdgeFunction& edge, int side) {
  return (side - 1) * (std::min(edge.per_column, 0) + std::min(edge.per_row, 0));
}

// Draws the blocks of one cell that are among `candidates`. `first` has the edges' values at the
// cell's first sample.
HWY_INLINE void DrawCell(const RasterTriangle& triangle, const std::array<EdgeSteps, 3>& steps,
                         BlockPainter& painter, const PixelRect& cell,
                         const std::array<int32_t, 3>& first, uint32_t candidates) {
  // One lane a block: the same steps as from sample to sample, four times as long.
  alignas(64) std::array<std::array<int32_t, 16>, 3> values;
  uint32_t outside = 0;
  for (int lane = 0; lane < 16; lane += kLanes) {
    Ints highest = hn::Zero(kI32);
    for (int e = 0; e < 3; ++e) {
      const Ints value = Splat(first[e]) + hn::ShiftLeft<2>(steps[e].At(lane));
      hn::Store(value, kI32, &values[e][lane]);
      highest = hn::Or(highest, value + Splat(Rise(triangle.edges[e], Tile::kBlockSide)));
    }
    outside |= BitsOf(kI32, highest < hn::Zero(kI32)) << lane;
  }
  for (uint32_t blocks = candidates & ~outside; blocks != 0; blocks &= blocks - 1) {
    const int b = std::countr_zero(blocks);
    painter.PaintPart(cell.left + (b & 3) * Tile::kBlockSide, cell.top + (b & 12),
                      {values[0][b], values[1][b], values[2][b]}, steps);
  }
}

// Where the cells of a tile are, as seen from a triangle's edges.
struct CellCoverage {
  HWY_INLINE CellCoverage(const RasterTriangle& triangle, const Tile& tile) {
    for (int e = 0; e < 3; ++e) {
      const EdgeFunction& edge = triangle.edges[e];
      const int64_t at_tile = edge.At(tile.left, tile.top);
      if (at_tile + Rise(edge, Tile::kSide) < 0) {
        outside = ~0U;
        return;
      }
      // An edge changes by less than 2^31 over a tile, so one that crosses it fits 32 bits. Any
      // other gets a value that stays positive throughout a cell.
      const bool crosses = at_tile + Fall(edge, Tile::kSide) < 0;
      const Ints first = Splat(crosses ? static_cast<int32_t>(at_tile) : 1 << 30);
      const int step = crosses ? Tile::kCellSide : 0;
      for (int lane = 0; lane < Tile::kCells; lane += kLanes) {
        const Ints value = first +
                           Splat(step * edge.per_column) * hn::Load(kI32, &kColumn<int32_t>[lane]) +
                           Splat(step * edge.per_row) * hn::Load(kI32, &kRow<int32_t>[lane]);
        hn::Store(value, kI32, &values[e][lane]);
        outside |= BitsOf(kI32, value < Splat(-Rise(edge, Tile::kCellSide))) << lane;
        partial |= BitsOf(kI32, value < Splat(-Fall(edge, Tile::kCellSide))) << lane;
      }
    }
  }

  // The value of each edge function at the first sample of each cell.
  alignas(64) std::array<std::array<int32_t, Tile::kCells>, 3> values;
  uint32_t outside = 0, partial = 0;  // One bit for each cell.
};

// Draws a large triangle cell by cell, skipping those that are outside an edge or already nearer.
HWY_NOINLINE int DrawLarge(const RasterTriangle& triangle, const PixelRect& rect,
                           EarlyRejection rejection, Tile& tile) {
  const CellCoverage coverage(triangle, tile);
  uint32_t cells = SquaresTouched(rect, Tile::kCellSide) & ~coverage.outside;
  if (cells == 0) return 0;
  OpenTile(tile);
  BlockPainter painter(triangle.depth, triangle.primitive, tile, TileCorner(tile));
  const std::array<EdgeSteps, 3> steps = StepsOf(triangle);
  const DepthPlane plane = triangle.depth;
  for (; cells != 0; cells &= cells - 1) {
    const int index = std::countr_zero(cells);
    const PixelRect cell = CellRect(index);
    const bool fresh = (tile.fresh_cells >> index & 1) != 0;
    const bool whole = (coverage.partial >> index & 1) == 0;
    if (fresh && whole) {
      tile.farthest[index] = painter.PaintFreshCell(cell.left, cell.top);
      tile.fresh_cells &= ~(1U << index);
      continue;
    }
    const PixelRect part = Intersect(rect, cell);
    if (rejection == EarlyRejection::kOn && !fresh &&
        IsBehindCell(plane.At(tile.left + (plane.per_column > 0 ? part.right - 1 : part.left),
                              tile.top + (plane.per_row > 0 ? part.bottom - 1 : part.top)),
                     index, tile))
      continue;
    if (whole) {
      painter.PaintCell(cell.left, cell.top);
    } else {
      const auto& [a, b, c] = coverage.values;
      DrawCell(triangle, steps, painter, cell, {a[index], b[index], c[index]},
               SquaresTouched(part.Moved(-cell.left, -cell.top), Tile::kBlockSide));
    }
    tile.NoteDrawn(1U << index);
  }
  return painter.tested;
}

}  // namespace

void ClearTile(Tile& tile) {
  tile.blank = false;
  tile.farthest.fill(-kInfinity);
  tile.cells_drawn_since_tightened = 0;

  const PixelRect open = tile.Local(tile.drawable);
  for (int i = 0; i < Tile::kSamples; i += kLanes) {
    hn::Store(Splat(-kInfinity), kF32, &tile.depth[i]);
    hn::Store(Splat(kNoPrimitive), kU32, &tile.primitive[i]);
  }
  tile.fresh_cells = open.Area() == Tile::kSamples ? ~0U : 0;
  if (tile.fresh_cells != 0) return;
  const auto within = [](Ints i, int first, int end) HWY_ATTR {
    return hn::RebindMask(kF32, hn::And(i > Splat(first - 1), i < Splat(end)));
  };
  for (int y = 0; y < Tile::kSide; y += Tile::kBlockSide) {
    for (int x = 0; x < Tile::kSide; x += Tile::kBlockSide) {
      for (int lane = 0; lane < Tile::kBlockSamples; lane += kLanes) {
        const auto drawable = hn::And(
            within(Splat(x) + hn::Load(kI32, &kColumn<int32_t>[lane]), open.left, open.right),
            within(Splat(y) + hn::Load(kI32, &kRow<int32_t>[lane]), open.top, open.bottom));
        hn::Store(hn::IfThenElse(drawable, Splat(-kInfinity), Splat(kInfinity)), kF32,
                  &tile.depth[Tile::BlockIndex(x, y) + lane]);
      }
    }
  }
}

int DrawTriangles(std::span<const RasterTriangle> triangles, EarlyRejection rejection,
                  std::span<Tile> tiles) {
  constexpr int kLargestSmallSide = 16;
  int tested = 0;
  for (size_t i = 0; i < triangles.size(); ++i) {
    const RasterTriangle& triangle = triangles[i];
    Tile& tile = tiles[i & (tiles.size() - 1)];
    const PixelRect rect = tile.Local(Intersect(triangle.bounds, tile.drawable));
    if (rect.Empty()) continue;
    const bool small =
        std::max(triangle.bounds.Width(), triangle.bounds.Height()) <= kLargestSmallSide;
    tested += small ? DrawSmall(triangle, rect, tile) : DrawLarge(triangle, rect, rejection, tile);
  }
  return tested;
}

bool IsOccluded(const PixelRect& bounds, float nearest, Tile& tile) {
  const PixelRect rect = tile.Local(Intersect(bounds, tile.drawable));
  if (rect.Empty()) return true;
  if (IsWithinFourBlocks(rect))
    return hn::AllTrue(kF32, Splat(nearest) < FarthestInSmallRect(rect, tile));
  for (uint32_t cells = SquaresTouched(rect, Tile::kCellSide); cells != 0; cells &= cells - 1) {
    const int cell = std::countr_zero(cells);
    if (IsBehindCell(nearest, cell, tile)) continue;
    const Floats farthest = FarthestInSmallRect(Intersect(rect, CellRect(cell)), tile);
    if (!hn::AllTrue(kF32, Splat(nearest) < farthest)) return false;
  }
  return true;
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(ClearTile);
HWY_EXPORT(DrawTriangles);
HWY_EXPORT(IsOccluded);

void OpenTile(Tile& tile) {
  if (tile.blank) HWY_DYNAMIC_DISPATCH(ClearTile)(tile);
}

int DrawTriangles(std::span<const RasterTriangle> triangles, EarlyRejection rejection,
                  std::span<Tile> tiles) {
  FRUSTUM_REQUIRE(std::has_single_bit(tiles.size()));
  return HWY_DYNAMIC_DISPATCH(DrawTriangles)(triangles, rejection, tiles);
}

bool IsOccluded(const PixelRect& bounds, float nearest, Tile& tile) {
  FRUSTUM_REQUIRE(!tile.blank);
  return HWY_DYNAMIC_DISPATCH(IsOccluded)(bounds, nearest, tile);
}

}  // namespace frustum
#endif
