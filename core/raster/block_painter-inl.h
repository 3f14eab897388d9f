// The depth test of one triangle, a block of 4 x 4 samples at a time.
#if defined(FRUSTUM_CORE_RASTER_BLOCK_PAINTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_RASTER_BLOCK_PAINTER_INL_H
#undef FRUSTUM_CORE_RASTER_BLOCK_PAINTER_INL_H
#else
#define FRUSTUM_CORE_RASTER_BLOCK_PAINTER_INL_H
#endif

#include <bit>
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

// The same in the tile, for each column and each row of blocks.
template <const std::array<double, 16>& kInBlock>
alignas(64) inline constexpr auto kInTile = [] {
  std::array<std::array<double, 16>, Tile::kSide / Tile::kBlockSide> places{};
  for (size_t block = 0; block < places.size(); ++block) {
    for (int i = 0; i < 16; ++i)
      places[block][i] = static_cast<double>(block * Tile::kBlockSide) + kInBlock[i];
  }
  return places;
}();

// One bit for each square of a 4 x 4 grid that `rect` touches, if the squares have this side.
HWY_INLINE uint32_t SquaresTouched(const PixelRect& rect, uint32_t side) {
  const uint32_t columns = (2U << (rect.right - 1) / side) - (1U << rect.left / side);
  const uint32_t rows = (16U << 4 * ((rect.bottom - 1) / side)) - (1U << 4 * (rect.top / side));
  return columns * 0x1111 & rows;
}

// A tile's place in the image.
struct TileCorner {
  HWY_INLINE explicit TileCorner(const Tile& tile)
      : left(Splat(1.0 * tile.left)), top(Splat(1.0 * tile.top)) {}

  Doubles left, top;
};

// How an edge function changes from a block's first sample to each of its samples.
struct EdgeSteps {
  HWY_INLINE void Set(int32_t per_column, int32_t per_row) {
    for (int lane = 0; lane < Tile::kBlockSamples; lane += kLanes) {
      hn::Store(Splat(per_column) * hn::Load(kI32, &kColumn<int32_t>[lane]) +
                    Splat(per_row) * hn::Load(kI32, &kRow<int32_t>[lane]),
                kI32, &steps[lane]);
    }
  }

  HWY_INLINE Ints At(int lane) const { return hn::Load(kI32, &steps[lane]); }

  alignas(64) std::array<int32_t, Tile::kBlockSamples> steps;
};

class BlockPainter {
 public:
  HWY_INLINE BlockPainter(const DepthPlane& plane, PrimitiveId primitive, Tile& tile,
                          const TileCorner& corner)
      : at_origin_(Splat(plane.at_origin)),
        per_column_(Splat(plane.per_column)),
        per_row_(Splat(plane.per_row)),
        nearest_(Splat(plane.nearest)),
        primitive_(Splat(static_cast<int32_t>(primitive))),
        corner_(corner),
        tile_(&tile) {}

  int tested = 0;  // How many fragments it has tested.

  // Paints the samples of one block that are inside all three edges. (x, y) is the block's first
  // sample in the tile, where the edge functions are `first`.
  HWY_INLINE void PaintPart(int x, int y, const std::array<int32_t, 3>& first,
                            const std::array<EdgeSteps, 3>& steps) {
    const auto across = ColumnTerms(x);
    for (int lane = 0; lane < Tile::kBlockSamples; lane += kLanes) {
      const auto edge = [&](int e) HWY_ATTR { return Splat(first[e]) + steps[e].At(lane); };
      Paint(y * Tile::kSide + x * Tile::kBlockSide + lane, Depth(RowTerms(y, lane), across, lane),
            hn::RebindMask(kF32, hn::Or3(edge(0), edge(1), edge(2)) > Splat(-1)));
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
    tested += Tile::kCellSide * Tile::kCellSide;
    return hn::GetLane(hn::MinOfLanes(kF32, farthest));
  }

 private:
  // So many vectors of doubles hold a block's four columns.
  static constexpr int kColumnVectors = std::max(1, Tile::kBlockSide / kDoubleLanes);

  // ColumnTerms, RowTerms and Depth are DepthPlane::At, operation for operation, split so that
  // blocks in one column or row share their terms.
  HWY_INLINE std::array<Doubles, kColumnVectors> ColumnTerms(int x) const {
    std::array<Doubles, kColumnVectors> terms;
    for (int v = 0; v < kColumnVectors; ++v)
      terms[v] =
          per_column_ *
          (corner_.left + hn::Load(kF64, &kInTile<kColumn<double>>[x >> 2][v * kDoubleLanes]));
    return terms;
  }
  HWY_INLINE std::array<Doubles, 2> RowTerms(int y, int lane) const {
    const auto term = [&](int first) HWY_ATTR {
      return at_origin_ +
             per_row_ * (corner_.top + hn::Load(kF64, &kInTile<kRow<double>>[y >> 2][first]));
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
    const uint32_t covered_bits = BitsOf(kF32, covered);
    tested += std::popcount(covered_bits & BitsOf(kF32, old_depth < Splat(kInfinity)));
    auto wins = hn::And(covered, depth > old_depth);
    if (const auto ties = depth == old_depth; (covered_bits & BitsOf(kF32, ties)) != 0)
        [[unlikely]] {
      // Only kNoPrimitive is negative, and its depth ties with nothing.
      const auto earlier = primitive_ < hn::BitCast(kI32, hn::Load(kU32, primitives));
      wins = hn::Or(wins, hn::And(hn::And(covered, ties), hn::RebindMask(kF32, earlier)));
    }
    StoreWhere(wins, depth, kF32, depths);
    StoreWhere(hn::RebindMask(kU32, wins), hn::BitCast(kU32, primitive_), kU32, primitives);
  }

  Doubles at_origin_, per_column_, per_row_;
  Floats nearest_;
  Ints primitive_;
  TileCorner corner_;
  Tile* tile_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
