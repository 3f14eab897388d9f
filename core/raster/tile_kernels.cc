#include "core/raster/tile_kernels.h"

#include <algorithm>
#include <bit>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/raster/tile_kernels.cc"
#include <hwy/foreach_target.h>

#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

constexpr float kInfinity = std::numeric_limits<float>::infinity();

// Where each sample is in its block, and equally each block in its cell.
template <typename T>
alignas(64) constexpr std::array<T, 16> kColumn = {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
template <typename T>
alignas(64) constexpr std::array<T, 16> kRow = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};

constexpr int kVectorsPerBlock = Tile::kBlockSamples / kLanes;

// An edge function's value at each sample of a block, less its value at the first.
struct EdgeSteps {
  HWY_INLINE explicit EdgeSteps(const EdgeFunction& edge) {
    for (int v = 0; v < kVectorsPerBlock; ++v) {
      const int lane = v * kLanes;
      steps[v] = Splat(edge.per_column) * hn::Load(kI32, &kColumn<int32_t>[lane]) +
                 Splat(edge.per_row) * hn::Load(kI32, &kRow<int32_t>[lane]);
    }
  }

  std::array<Ints, kVectorsPerBlock> steps;
};

// Draws the blocks of one triangle.
class BlockPainter {
 public:
  HWY_INLINE BlockPainter(const RasterTriangle& triangle, Tile& tile)
      : edges_{EdgeSteps(triangle.edges[0]), EdgeSteps(triangle.edges[1]),
               EdgeSteps(triangle.edges[2])},
        at_origin_(Splat(triangle.depth.at_origin)),
        per_column_(Splat(triangle.depth.per_column)),
        per_row_(Splat(triangle.depth.per_row)),
        nearest_(Splat(triangle.depth.nearest)),
        primitive_(Splat(triangle.primitive)),
        left_(tile.left),
        top_(tile.top),
        tile_(tile) {}

  // In each lane, how many fragments it has tested.
  Ints tested = hn::Zero(kI32);

  HWY_INLINE Ints Steps(int edge, int vector) const { return edges_[edge].steps[vector]; }

  // (x, y) is the block's first sample in the tile, where the edges have the given values.
  HWY_INLINE void PaintPart(int x, int y, int32_t e0, int32_t e1, int32_t e2) {
    for (int v = 0; v < kVectorsPerBlock; ++v) {
      const Ints signs =
          hn::Or3(Splat(e0) + Steps(0, v), Splat(e1) + Steps(1, v), Splat(e2) + Steps(2, v));
      Paint(x, y, v * kLanes, hn::RebindMask(kF32, signs > Splat(-1)));
    }
  }

  HWY_INLINE void PaintWhole(int x, int y) {
    for (int v = 0; v < kVectorsPerBlock; ++v) Paint(x, y, v * kLanes, hn::FirstN(kF32, kLanes));
  }

 private:
  // DepthPlane::At, operation for operation.
  HWY_INLINE Floats Depth(int x, int y, int lane) const {
    const Doubles first_column = Splat(static_cast<double>(left_ + x));
    const Doubles first_row = Splat(static_cast<double>(top_ + y));
    const Floats depth = RoundToFloats([&](int half) HWY_ATTR {
      const Doubles column = first_column + hn::Load(kF64, &kColumn<double>[(lane + half) % 4]);
      const Doubles row = first_row + hn::Load(kF64, &kRow<double>[lane + half]);
      return (at_origin_ + per_row_ * row) + per_column_ * column;
    });
    return hn::Min(depth, nearest_);
  }

  HWY_INLINE void Paint(int x, int y, int lane, hn::Mask<decltype(kF32)> covered) {
    float* depths = &tile_.depth[Tile::BlockIndex(x, y) + lane];
    PrimitiveId* primitives = &tile_.primitive[Tile::BlockIndex(x, y) + lane];
    const Floats depth = Depth(x, y, lane);
    const Floats old_depth = hn::Load(kF32, depths);
    const Uints old_primitive = hn::Load(kU32, primitives);
    const auto drawable = hn::And(covered, old_depth < Splat(kInfinity));
    tested = hn::IfThenElse(hn::RebindMask(kI32, drawable), tested + Splat(1), tested);
    const auto earlier = hn::RebindMask(kF32, primitive_ < old_primitive);
    const auto wins =
        hn::And(covered, hn::Or(depth > old_depth, hn::And(depth == old_depth, earlier)));
    hn::Store(hn::IfThenElse(wins, depth, old_depth), kF32, depths);
    hn::Store(hn::IfThenElse(hn::RebindMask(kU32, wins), primitive_, old_primitive), kU32,
              primitives);
  }

  std::array<EdgeSteps, 3> edges_;
  Doubles at_origin_, per_column_, per_row_;
  Floats nearest_;
  Uints primitive_;
  int left_, top_;
  Tile& tile_;
};

// One bit for each square of a 4 x 4 grid that `rect` touches, if the squares have this side.
HWY_INLINE uint32_t SquaresTouched(const PixelRect& rect, uint32_t side) {
  const uint32_t columns = (2U << (rect.right - 1) / side) - (1U << rect.left / side);
  const uint32_t rows = (16U << 4 * ((rect.bottom - 1) / side)) - (1U << 4 * (rect.top / side));
  return columns * 0x1111 & rows;
}

// The samples of a cell, in the tile's coordinates.
HWY_INLINE PixelRect CellRect(int cell) {
  const int x = kColumn<int32_t>[cell] * Tile::kCellSide;
  const int y = kRow<int32_t>[cell] * Tile::kCellSide;
  return {x, y, x + Tile::kCellSide, y + Tile::kCellSide};
}

// The farthest depth, lane by lane, in the blocks that `rect` touches.
HWY_INLINE Floats FarthestInBlocks(const PixelRect& rect, const Tile& tile) {
  Floats farthest = Splat(kInfinity);
  for (int y = rect.top & ~3; y < rect.bottom; y += Tile::kBlockSide) {
    const int end = Tile::BlockIndex(rect.right - 1, y) + Tile::kBlockSamples;
    for (int i = Tile::BlockIndex(rect.left, y); i < end; i += kLanes) {
      farthest = hn::Min(farthest, hn::Load(kF32, &tile.depth[i]));
    }
  }
  return farthest;
}

HWY_INLINE bool IsBehindCell(float nearest, int cell, Tile& tile) {
  if (nearest < tile.farthest[cell]) return true;
  if ((tile.cells_drawn_since_tightened >> cell & 1) == 0) return false;
  tile.cells_drawn_since_tightened &= ~(1U << cell);
  tile.farthest[cell] = hn::GetLane(hn::MinOfLanes(kF32, FarthestInBlocks(CellRect(cell), tile)));
  return nearest < tile.farthest[cell];
}

// Visits every block of the bounding box. So near a small triangle its edge functions fit 32 bits.
HWY_INLINE Ints DrawSmall(const RasterTriangle& triangle, const PixelRect& rect, Tile& tile) {
  BlockPainter painter(triangle, tile);
  const auto& [a, b, c] = triangle.edges;
  const int left = rect.left & ~3;
  const int top = rect.top & ~3;
  auto row_a = static_cast<int32_t>(a.At(tile.left + left, tile.top + top));
  auto row_b = static_cast<int32_t>(b.At(tile.left + left, tile.top + top));
  auto row_c = static_cast<int32_t>(c.At(tile.left + left, tile.top + top));
  for (int y = top; y < rect.bottom; y += Tile::kBlockSide) {
    for (int dx = 0; left + dx < rect.right; dx += Tile::kBlockSide) {
      painter.PaintPart(left + dx, y, row_a + dx * a.per_column, row_b + dx * b.per_column,
                        row_c + dx * c.per_column);
    }
    row_a += Tile::kBlockSide * a.per_row;
    row_b += Tile::kBlockSide * b.per_row;
    row_c += Tile::kBlockSide * c.per_row;
  }
  tile.cells_drawn_since_tightened |= SquaresTouched(rect, Tile::kCellSide);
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
HWY_INLINE void DrawCell(const RasterTriangle& triangle, BlockPainter& painter,
                         const PixelRect& cell, const std::array<int32_t, 3>& first,
                         uint32_t candidates) {
  // One lane a block: the same steps as from sample to sample, four times as long.
  alignas(64) std::array<std::array<int32_t, 16>, 3> values;
  uint32_t outside = 0;
  uint32_t partial = 0;
  for (int v = 0; v < kVectorsPerBlock; ++v) {
    const int lane = v * kLanes;
    Ints highest = hn::Zero(kI32);
    Ints lowest = hn::Zero(kI32);
    for (int e = 0; e < 3; ++e) {
      const Ints value = Splat(first[e]) + hn::ShiftLeft<2>(painter.Steps(e, v));
      hn::Store(value, kI32, &values[e][lane]);
      highest = hn::Or(highest, value + Splat(Rise(triangle.edges[e], Tile::kBlockSide)));
      lowest = hn::Or(lowest, value + Splat(Fall(triangle.edges[e], Tile::kBlockSide)));
    }
    outside |= BitsOf(kI32, highest < hn::Zero(kI32)) << lane;
    partial |= BitsOf(kI32, lowest < hn::Zero(kI32)) << lane;
  }
  if (partial == 0) {
    for (int y = cell.top; y < cell.bottom; y += Tile::kBlockSide) {
      for (int x = cell.left; x < cell.right; x += Tile::kBlockSide) painter.PaintWhole(x, y);
    }
    return;
  }
  for (uint32_t blocks = candidates & ~outside; blocks != 0; blocks &= blocks - 1) {
    const int b = std::countr_zero(blocks);
    painter.PaintPart(cell.left + (b & 3) * Tile::kBlockSide, cell.top + (b & ~3), values[0][b],
                      values[1][b], values[2][b]);
  }
}

// Goes cell by cell, skipping those that are outside an edge or already nearer.
HWY_NOINLINE Ints DrawLarge(const RasterTriangle& triangle, const PixelRect& rect,
                            EarlyRejection rejection, Tile& tile) {
  for (const EdgeFunction& edge : triangle.edges) {
    if (edge.At(tile.left, tile.top) + Rise(edge, Tile::kSide) < 0) return hn::Zero(kI32);
  }
  BlockPainter painter(triangle, tile);
  const DepthPlane& plane = triangle.depth;
  for (uint32_t cells = SquaresTouched(rect, Tile::kCellSide); cells != 0; cells &= cells - 1) {
    const int index = std::countr_zero(cells);
    const PixelRect cell = CellRect(index);
    std::array<int32_t, 3> first;
    bool outside = false;
    for (int e = 0; e < 3; ++e) {
      const int64_t value = triangle.edges[e].At(tile.left + cell.left, tile.top + cell.top);
      outside |= value + Rise(triangle.edges[e], Tile::kCellSide) < 0;
      // An edge changes by less than 2^29 over a cell, so capping it keeps every sign, in 32 bits.
      first[e] = static_cast<int32_t>(std::min<int64_t>(value, 1 << 30));
    }
    if (outside) continue;

    const PixelRect part = Intersect(rect, cell);
    const float nearest = plane.At(tile.left + (plane.per_column > 0 ? part.right - 1 : part.left),
                                   tile.top + (plane.per_row > 0 ? part.bottom - 1 : part.top));
    if (rejection == EarlyRejection::kOn && IsBehindCell(nearest, index, tile)) continue;
    DrawCell(triangle, painter, cell, first,
             SquaresTouched(part.Moved(-cell.left, -cell.top), Tile::kBlockSide));
    tile.cells_drawn_since_tightened |= 1U << index;
  }
  return painter.tested;
}

}  // namespace

void ClearTile(Tile& tile) {
  tile.blank = false;
  tile.farthest.fill(-kInfinity);
  tile.cells_drawn_since_tightened = 0;

  const PixelRect open = tile.Local(tile.drawable);
  const auto within = [](Ints i, int first, int end) HWY_ATTR {
    return hn::RebindMask(kF32, hn::And(i > Splat(first - 1), i < Splat(end)));
  };
  for (int y = 0; y < Tile::kSide; y += Tile::kBlockSide) {
    for (int x = 0; x < Tile::kSide; x += Tile::kBlockSide) {
      for (int lane = 0; lane < Tile::kBlockSamples; lane += kLanes) {
        const auto drawable = hn::And(
            within(Splat(x) + hn::Load(kI32, &kColumn<int32_t>[lane]), open.left, open.right),
            within(Splat(y) + hn::Load(kI32, &kRow<int32_t>[lane]), open.top, open.bottom));
        const int i = Tile::BlockIndex(x, y) + lane;
        hn::Store(hn::IfThenElse(drawable, Splat(-kInfinity), Splat(kInfinity)), kF32,
                  &tile.depth[i]);
        hn::Store(Splat(kNoPrimitive), kU32, &tile.primitive[i]);
      }
    }
  }
}

int DrawTriangles(std::span<const RasterTriangle> triangles, EarlyRejection rejection, Tile& tile) {
  constexpr int kLargestSmallSide = 16;
  Ints tested = hn::Zero(kI32);
  for (const RasterTriangle& triangle : triangles) {
    const PixelRect rect = tile.Local(Intersect(triangle.bounds, tile.drawable));
    if (rect.Empty()) continue;
    if (tile.blank) ClearTile(tile);
    const bool small =
        std::max(triangle.bounds.Width(), triangle.bounds.Height()) <= kLargestSmallSide;
    tested = tested +
             (small ? DrawSmall(triangle, rect, tile) : DrawLarge(triangle, rect, rejection, tile));
  }
  return hn::GetLane(hn::SumOfLanes(kI32, tested));
}

bool IsOccluded(const PixelRect& bounds, float nearest, Tile& tile) {
  const PixelRect rect = tile.Local(Intersect(bounds, tile.drawable));
  if (rect.Empty()) return true;
  for (uint32_t cells = SquaresTouched(rect, Tile::kCellSide); cells != 0; cells &= cells - 1) {
    const int cell = std::countr_zero(cells);
    if (IsBehindCell(nearest, cell, tile)) continue;
    const Floats farthest = FarthestInBlocks(Intersect(rect, CellRect(cell)), tile);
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

int DrawTriangles(std::span<const RasterTriangle> triangles, EarlyRejection rejection, Tile& tile) {
  return HWY_DYNAMIC_DISPATCH(DrawTriangles)(triangles, rejection, tile);
}

bool IsOccluded(const PixelRect& bounds, float nearest, Tile& tile) {
  return HWY_DYNAMIC_DISPATCH(IsOccluded)(bounds, nearest, tile);
}

}  // namespace frustum
#endif
