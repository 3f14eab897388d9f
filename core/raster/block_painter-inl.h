// The depth test of one triangle, a block of 4 x 4 samples at a time.
#if defined(FRUSTUM_CORE_RASTER_BLOCK_PAINTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_RASTER_BLOCK_PAINTER_INL_H
#undef FRUSTUM_CORE_RASTER_BLOCK_PAINTER_INL_H
#else
#define FRUSTUM_CORE_RASTER_BLOCK_PAINTER_INL_H
#endif

#include <limits>

#include "core/raster/tile.h"
#include "core/raster/triangle.h"
#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

inline constexpr float kInfinity = std::numeric_limits<float>::infinity();

// The column and the row of each sample in its block, and equally of each block in its cell and
// each cell in its tile.
template <typename T>
alignas(64) inline constexpr std::array<T, 16> kColumn = {0, 1, 2, 3, 0, 1, 2, 3,
                                                          0, 1, 2, 3, 0, 1, 2, 3};
template <typename T>
alignas(64) inline constexpr std::array<T, 16> kRow = {0, 0, 0, 0, 1, 1, 1, 1,
                                                       2, 2, 2, 2, 3, 3, 3, 3};

inline constexpr int kVectorsPerBlock = Tile::kBlockSamples / kLanes;

// One bit for each square of a 4 x 4 grid that `rect` touches, if the squares have this side.
HWY_INLINE uint32_t SquaresTouched(const PixelRect& rect, uint32_t side) {
  const uint32_t columns = (2U << (rect.right - 1) / side) - (1U << rect.left / side);
  const uint32_t rows = (16U << 4 * ((rect.bottom - 1) / side)) - (1U << 4 * (rect.top / side));
  return columns * 0x1111 & rows;
}

// How an edge function changes from one pixel to the next.
struct EdgeSlope {
  int32_t per_column, per_row;
};

class BlockPainter {
 public:
  HWY_INLINE BlockPainter(const std::array<EdgeSlope, 3>& slopes, const DepthPlane& plane,
                          PrimitiveId primitive, Tile& tile)
      : at_origin_(Splat(plane.at_origin)),
        per_column_(Splat(plane.per_column)),
        per_row_(Splat(plane.per_row)),
        nearest_(Splat(plane.nearest)),
        primitive_(Splat(static_cast<int32_t>(primitive))),
        slopes_(slopes),
        left_(tile.left),
        top_(tile.top),
        tile_(&tile) {
    for (int e = 0; e < 3; ++e) {
      first_steps_[e] = Splat(slopes[e].per_column) * hn::Load(kI32, kColumn<int32_t>.data()) +
                        Splat(slopes[e].per_row) * hn::Load(kI32, kRow<int32_t>.data());
    }
  }

  // In each lane, how many fragments it has tested.
  Ints tested = hn::Zero(kI32);

  // An edge function's value at the samples of a block, less its value at the first.
  HWY_INLINE Ints Steps(int edge, int vector) const {
    const int lane = vector * kLanes;
    return first_steps_[edge] +
           Splat(lane % 4 * slopes_[edge].per_column + lane / 4 * slopes_[edge].per_row);
  }

  // Paints the samples of one block that are inside all three edges. (x, y) is the block's first
  // sample in the tile, where the edge functions are e0, e1 and e2.
  HWY_INLINE void PaintPart(int x, int y, Ints e0, Ints e1, Ints e2) {
    const auto across = ColumnTerms(x);
    for (int v = 0; v < kVectorsPerBlock; ++v) {
      const int lane = v * kLanes;
      const Ints signs = hn::Or3(e0 + Steps(0, v), e1 + Steps(1, v), e2 + Steps(2, v));
      Paint(Tile::BlockIndex(x, y) + lane, Depth(RowTerms(y, lane), across, lane),
            hn::RebindMask(kF32, signs > Splat(-1)));
    }
  }

  // Paints all of the cell whose first sample is at (left, top).
  HWY_INLINE void PaintCell(int left, int top) {
    ForEachInCell(left, top, [&](int sample, Floats depth) HWY_ATTR {
      Paint(sample, depth, hn::FirstN(kF32, kLanes));
    });
  }

  // Paints all of a cell that nothing is drawn in yet, without a depth test. Returns the farthest
  // depth.
  HWY_INLINE float PaintFreshCell(int left, int top) {
    Floats farthest = nearest_;
    ForEachInCell(left, top, [&](int sample, Floats depth) HWY_ATTR {
      hn::Store(depth, kF32, &tile_->depth[sample]);
      hn::Store(hn::BitCast(kU32, primitive_), kU32, &tile_->primitive[sample]);
      farthest = hn::Min(farthest, depth);
    });
    tested = tested + Splat(Tile::kCellSide * Tile::kCellSide / kLanes);
    return hn::GetLane(hn::MinOfLanes(kF32, farthest));
  }

  // Goes on with another sample of the same pixels, whose plane differs only at the origin.
  HWY_INLINE void MoveTo(Tile& tile, double depth_at_origin) {
    tile_ = &tile;
    at_origin_ = Splat(depth_at_origin);
  }

  // Paints every block that `rect` touches. `first` has the edge functions at the first sample of
  // the top-left block. They must fit 32 bits throughout those blocks.
  HWY_INLINE void PaintRect(const PixelRect& rect, const std::array<int32_t, 3>& first) {
    ForEachBlock(rect, first, [&](int x, int y, const std::array<Ints, 3>& edges) HWY_ATTR {
      PaintPart(x, y, edges[0], edges[1], edges[2]);
    });
  }

  // Calls `visit(x, y, edge functions)` for the blocks that PaintRect paints.
  template <class Visit>
  HWY_INLINE void ForEachBlock(const PixelRect& rect, const std::array<int32_t, 3>& first,
                               const Visit& visit) const {
    constexpr int kSide = Tile::kBlockSide;
    std::array<Ints, 3> row = {Splat(first[0]), Splat(first[1]), Splat(first[2])};
    for (int y = rect.top & -kSide; y < rect.bottom; y += kSide) {
      std::array<Ints, 3> block = row;
      for (int x = rect.left & -kSide; x < rect.right; x += kSide) {
        visit(x, y, block);
        for (int e = 0; e < 3; ++e) block[e] = block[e] + Splat(kSide * slopes_[e].per_column);
      }
      for (int e = 0; e < 3; ++e) row[e] = row[e] + Splat(kSide * slopes_[e].per_row);
    }
  }

 private:
  // So many vectors of doubles hold a block's four columns.
  static constexpr int kColumnVectors = std::max(1, Tile::kBlockSide / kDoubleLanes);

  // ColumnTerms, RowTerms and Depth are DepthPlane::At, operation for operation, split so that
  // blocks in one column or row share their terms.
  HWY_INLINE std::array<Doubles, kColumnVectors> ColumnTerms(int x) const {
    std::array<Doubles, kColumnVectors> terms;
    for (int v = 0; v < kColumnVectors; ++v)
      terms[v] = per_column_ * (Splat(static_cast<double>(left_ + x)) +
                                hn::Load(kF64, &kColumn<double>[v * kDoubleLanes]));
    return terms;
  }
  HWY_INLINE std::array<Doubles, 2> RowTerms(int y, int lane) const {
    const auto term = [&](int first) HWY_ATTR {
      return at_origin_ + per_row_ * (Splat(static_cast<double>(top_ + y)) +
                                      hn::Load(kF64, &kRow<double>[first]));
    };
    return {term(lane), term(lane + kLanes - kDoubleLanes)};
  }
  HWY_INLINE Floats Depth(const std::array<Doubles, 2>& down,
                          const std::array<Doubles, kColumnVectors>& across, int lane) const {
    const Floats depth = RoundToFloats([&](int half) HWY_ATTR {
      return down[half / kDoubleLanes] + across[(lane + half) / kDoubleLanes % kColumnVectors];
    });
    return hn::Min(depth, nearest_);
  }

  // Calls `visit(first sample, depths)` for each vector of a cell.
  template <class Visit>
  HWY_INLINE void ForEachInCell(int left, int top, const Visit& visit) const {
    std::array<std::array<Doubles, kColumnVectors>, 4> across;
    for (int b = 0; b < 4; ++b) across[b] = ColumnTerms(left + b * Tile::kBlockSide);
    for (int y = top; y < top + Tile::kCellSide; y += Tile::kBlockSide) {
      const int first = Tile::BlockIndex(left, y);
      for (int lane = 0; lane < Tile::kBlockSamples; lane += kLanes) {
        const std::array<Doubles, 2> down = RowTerms(y, lane);
        for (int b = 0; b < 4; ++b)
          visit(first + b * Tile::kBlockSamples + lane, Depth(down, across[b], lane));
      }
    }
  }

  HWY_INLINE void Paint(int sample, Floats depth, hn::Mask<decltype(kF32)> covered) {
    float* depths = &tile_->depth[sample];
    PrimitiveId* primitives = &tile_->primitive[sample];
    const Floats old_depth = hn::Load(kF32, depths);
    // Only kNoPrimitive is negative, and its depth ties with nothing.
    const Ints old_primitive = hn::BitCast(kI32, hn::Load(kU32, primitives));
    const auto drawable = hn::And(covered, old_depth < Splat(kInfinity));
    tested = tested - hn::VecFromMask(kI32, hn::RebindMask(kI32, drawable));
    const auto earlier = hn::RebindMask(kF32, primitive_ < old_primitive);
    const auto wins =
        hn::And(covered, hn::Or(depth > old_depth, hn::And(depth == old_depth, earlier)));
    hn::Store(hn::IfThenElse(wins, depth, old_depth), kF32, depths);
    hn::Store(
        hn::BitCast(kU32, hn::IfThenElse(hn::RebindMask(kI32, wins), primitive_, old_primitive)),
        kU32, primitives);
  }

  std::array<Ints, 3> first_steps_;
  Doubles at_origin_, per_column_, per_row_;
  Floats nearest_;
  Ints primitive_;
  std::array<EdgeSlope, 3> slopes_;
  int left_, top_;
  Tile* tile_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
