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

// Where each sample is in its block, and equally each block in its cell.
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
        tile_(tile) {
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

  // (x, y) is the block's first sample in the tile, where the edges have the given values.
  HWY_INLINE void PaintPart(int x, int y, Ints e0, Ints e1, Ints e2) {
    for (int v = 0; v < kVectorsPerBlock; ++v) {
      const Ints signs = hn::Or3(e0 + Steps(0, v), e1 + Steps(1, v), e2 + Steps(2, v));
      Paint(x, y, v * kLanes, hn::RebindMask(kF32, signs > Splat(-1)));
    }
  }

  HWY_INLINE void PaintWhole(int x, int y) {
    for (int v = 0; v < kVectorsPerBlock; ++v) Paint(x, y, v * kLanes, hn::FirstN(kF32, kLanes));
  }

  // Paints every block that `rect` touches. `first` has the edges' values at the first sample of
  // the first, and they must fit 32 bits in all.
  HWY_INLINE void PaintRect(const PixelRect& rect, const std::array<int32_t, 3>& first) {
    constexpr int kSide = Tile::kBlockSide;
    std::array<Ints, 3> row = {Splat(first[0]), Splat(first[1]), Splat(first[2])};
    for (int y = rect.top & -kSide; y < rect.bottom; y += kSide) {
      std::array<Ints, 3> block = row;
      for (int x = rect.left & -kSide; x < rect.right; x += kSide) {
        PaintPart(x, y, block[0], block[1], block[2]);
        for (int e = 0; e < 3; ++e) block[e] = block[e] + Splat(kSide * slopes_[e].per_column);
      }
      for (int e = 0; e < 3; ++e) row[e] = row[e] + Splat(kSide * slopes_[e].per_row);
    }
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
  Tile& tile_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
