// Triangles of a few pixels, for which setting up costs more than drawing. So they are set up one
// in each lane, and the tiniest are also searched for samples that way.
#if defined(FRUSTUM_CORE_RASTER_SMALL_TRIANGLES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_RASTER_SMALL_TRIANGLES_INL_H
#undef FRUSTUM_CORE_RASTER_SMALL_TRIANGLES_INL_H
#else
#define FRUSTUM_CORE_RASTER_SMALL_TRIANGLES_INL_H
#endif

#include "core/raster/block_painter-inl.h"
#include "core/raster/screen_vertices-inl.h"
#include "core/simd/compress-inl.h"
#include "system/precondition.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// The small triangles of one cluster that may show in one tile.
class SmallTriangles {
 public:
  // The longest side of a bounding box, in samples. Products of coordinates within it are below
  // 2^24, and so exact even in floats.
  static constexpr int kLargestSide = 15;

  // Takes some of the cluster's triangles from number `first` on. Each must have an area, and a
  // bounding box with samples that the tile may draw.
  HWY_INLINE void Add(ChosenLanes chosen, const Cluster& cluster, int first,
                      const std::array<ScreenPoints, 3>& corners) {
    const int at = count_;
    for (int k = 0; k < 3; ++k) {
      chosen.Store(corners[k].x, &x_[k][at]);
      chosen.Store(corners[k].y, &y_[k][at]);
      const hn::Rebind<uint8_t, decltype(kI32)> bytes;
      chosen.Store(hn::PromoteTo(kI32, hn::LoadU(bytes, &cluster.corners[k][first])),
                   &vertex_[k][at]);
    }
    chosen.Store(hn::LoadU(kU32, &cluster.mesh_primitive[first]), &primitive_[at]);
    count_ = at + chosen.count();
  }

  bool empty() const { return count_ == 0; }

  // Draws the triangles with the depth test. Requires a tile that is not blank for each of the
  // grid's kSamples samples in a pixel. Returns how many fragments were tested.
  template <int kSamples>
  HWY_NOINLINE int Draw(const ScreenVertices& screen, const Instance& instance,
                        const SampleGrid& grid, Tile* tiles) {
    FRUSTUM_REQUIRE(!tiles[0].blank);
    const SampleOffset* offsets = SamplePattern(kSamples).data();
    const int count = count_;
    first_primitive_ = instance.first_primitive;
    mesh_indices_ = instance.mesh->primitives().data();
    PadLastVector();
    int tested = 0;
    int fragments = 0;
    for (int first = 0; first < count; first += kLanes) {
      for (int k = 0; k < 3; ++k) screen.CopyDepths(&vertex_[k][first], &corner_depth_[k][first]);
      for (int half = 0; half < kLanes; half += kDoubleLanes)
        SetUpDepth<kSamples>(first + half, offsets);
      const Coverage coverage =
          SetUpCoverage(first, grid.fill_rule, kSamples == 1 ? 0 : grid.reach, tiles[0]);
      const auto listed = hn::FirstN(kI32, count - first);
      const auto tiny = hn::Max(coverage.columns, coverage.rows) < Splat(kLargestTinySide + 1);
      for (int sample = 0; sample < kSamples; ++sample) {
        fragments =
            ListFragments(coverage, offsets[sample], hn::And(listed, tiny), first, fragments);
        if constexpr (kSamples > 1) {
          TestFragments(fragments, sample, tiles[sample]);
          tested += std::exchange(fragments, 0);
        }
      }
      if (const auto others = hn::AndNot(tiny, listed); !hn::AllFalse(kI32, others))
        tested += PaintBlocks<kSamples>(coverage, offsets, others, first, tiles);
    }
    TestFragments(fragments, 0, tiles[0]);
    if (tested + fragments >= count) PrefetchVertices(instance.mesh->vertices().data());
    return tested + fragments;
  }

 private:
  static constexpr int kLargestTinySide = 4;
  template <typename T>
  using List = std::array<T, Cluster::kMaxPrimitives + 16>;

  // The pixels of a bounding box, in the tile's coordinates, and the edge functions at the first.
  struct Coverage {
    // As EdgeFunction::At, for one sample of that pixel.
    HWY_INLINE Ints First(int edge, const SampleOffset& offset) const {
      return hn::ShiftRight<kSubpixelBits>(
          exact[edge] + per_column[edge] * Splat(offset[0] * kSubpixelsPerOffset) +
          per_row[edge] * Splat(offset[1] * kSubpixelsPerOffset));
    }

    Ints left, top, columns, rows;
    std::array<Ints, 3> per_column, per_row;
    std::array<Ints, 3> exact;  // With the subpixel bits, and less 1 if the edge is not owned.
  };

  // Pads the lists to a whole vector with a triangle of half a square subpixel. Those lanes are
  // never drawn, but are set up with the rest, and would otherwise read undefined values and divide
  // by an area of zero.
  HWY_INLINE void PadLastVector() {
    for (int k = 0, end = count_; k < 3; ++k) {
      hn::StoreU(Splat(k == 1 ? 1 : 0), kI32, &x_[k][end]);
      hn::StoreU(Splat(k == 2 ? 1 : 0), kI32, &y_[k][end]);
      hn::StoreU(hn::Zero(kI32), kI32, &vertex_[k][end]);
    }
  }

  // DepthPlane::Through, operation for operation, as each sample sees the triangle.
  template <int kSamples>
  HWY_INLINE void SetUpDepth(int t, const SampleOffset* offsets) {
    const hn::Rebind<int32_t, decltype(kF64)> ints;
    const hn::Rebind<float, decltype(kF64)> floats;
    std::array<Doubles, 3> x;
    std::array<Doubles, 3> y;
    std::array<Doubles, 3> depth;
    for (int k = 0; k < 3; ++k) {
      x[k] = hn::PromoteTo(kF64, hn::Load(ints, &x_[k][t]));
      y[k] = hn::PromoteTo(kF64, hn::Load(ints, &y_[k][t]));
      depth[k] = hn::Load(kF64, &corner_depth_[k][t]);
    }
    const Doubles scale = Splat(1.0 * kSubpixelsPerPixel) /
                          ((x[2] - x[0]) * (y[1] - y[0]) - (x[1] - x[0]) * (y[2] - y[0]));
    const Doubles to_b = depth[1] - depth[0];
    const Doubles to_c = depth[2] - depth[0];
    const Doubles per_column = (to_c * (y[1] - y[0]) - to_b * (y[2] - y[0])) * scale;
    const Doubles per_row = (to_b * (x[2] - x[0]) - to_c * (x[1] - x[0])) * scale;
    for (int sample = 0; sample < kSamples; ++sample) {
      const Doubles first_x = x[0] - Splat(1.0 * offsets[sample][0] * kSubpixelsPerOffset);
      const Doubles first_y = y[0] - Splat(1.0 * offsets[sample][1] * kSubpixelsPerOffset);
      hn::Store(
          depth[0] - (per_column * first_x + per_row * first_y) * Splat(1.0 / kSubpixelsPerPixel),
          kF64, &depth_at_origin_[sample][t]);
    }
    hn::Store(per_column, kF64, &depth_per_column_[t]);
    hn::Store(per_row, kF64, &depth_per_row_[t]);
    hn::Store(hn::DemoteTo(floats, hn::Max(hn::Max(depth[0], depth[1]), depth[2])), floats,
              &nearest_[t]);
  }

  DepthPlane PlaneOf(size_t t, int sample) const {
    return {depth_at_origin_[sample][t], depth_per_column_[t], depth_per_row_[t], nearest_[t]};
  }

  // As EdgeFunction::Along, but from the box's first sample, so that 32 bits are enough.
  HWY_INLINE Coverage SetUpCoverage(int t, FillRule rule, int32_t reach, const Tile& tile) const {
    std::array<Ints, 3> x;
    std::array<Ints, 3> y;
    for (int k = 0; k < 3; ++k) {
      x[k] = hn::Load(kI32, &x_[k][t]);
      y[k] = hn::Load(kI32, &y_[k][t]);
    }
    SampleRange columns(x[0], x[1], x[2], reach);
    SampleRange rows(y[0], y[1], y[2], reach);
    columns.Narrow(tile.drawable.left, tile.drawable.right);
    rows.Narrow(tile.drawable.top, tile.drawable.bottom);
    Coverage coverage = {columns.first - Splat(tile.left), rows.first - Splat(tile.top),
                         columns.last - columns.first + Splat(1),
                         rows.last - rows.first + Splat(1)};
    const auto clockwise = (x[2] - x[0]) * (y[1] - y[0]) < (x[1] - x[0]) * (y[2] - y[0]);
    const auto oriented = [&](Ints value)
                              HWY_ATTR { return hn::IfThenElse(clockwise, hn::Neg(value), value); };
    for (int from = 0; from < 3; ++from) {
      const int to = (from + 1) % 3;
      const Ints per_column = coverage.per_column[from] = oriented(y[to] - y[from]);
      const Ints per_row = coverage.per_row[from] = oriented(x[from] - x[to]);
      const Ints exact = per_column * (hn::ShiftLeft<kSubpixelBits>(columns.first) - x[from]) +
                         per_row * (hn::ShiftLeft<kSubpixelBits>(rows.first) - y[from]);
      // Positive if the triangle owns the edge, and else negative.
      const Ints claim =
          hn::ShiftLeft<16>(per_column) + (rule == FillRule::kTopLeft ? per_row : hn::Neg(per_row));
      coverage.exact[from] = exact + hn::ShiftRight<31>(claim);
    }
    return coverage;
  }

  // Steps through a grid of places for each chosen triangle, `side` samples apart, and calls
  // `visit(inside, place, edge functions)`. A place is as in `fragments_`, and is inside where no
  // edge function is negative. The grid's right and bottom sides act as two more edges.
  template <class Visit>
  static HWY_INLINE void WalkGrids(const Coverage& grid, std::array<Ints, 3> row, int side,
                                   hn::Mask<decltype(kI32)> chosen, int first, const Visit& visit) {
    const Ints columns = hn::IfThenElseZero(chosen, grid.columns);
    const int most_columns = Greatest(columns);
    const int most_rows = Greatest(hn::IfThenElseZero(chosen, grid.rows));
    const Ints triangle = hn::Iota(kI32, 0) + Splat(first);
    Ints row_start = hn::Or3(hn::ShiftLeft<16>(triangle), hn::ShiftLeft<8>(grid.top), grid.left);
    Ints rows_after = grid.rows - Splat(1);
    for (int y = 0; y < most_rows; ++y) {
      Ints place = row_start;
      Ints columns_after = hn::Or(columns - Splat(1), hn::ShiftRight<31>(rows_after));
      std::array<Ints, 3> edge = row;
      for (int x = 0; x < most_columns; ++x) {
        visit(ChosenLanes(kI32,
                          hn::Or(hn::Or3(edge[0], edge[1], edge[2]), columns_after) > Splat(-1)),
              place, edge);
        for (int e = 0; e < 3; ++e) edge[e] = edge[e] + grid.per_column[e];
        place = place + Splat(side);
        columns_after = columns_after - Splat(1);
      }
      for (int e = 0; e < 3; ++e) row[e] = row[e] + grid.per_row[e];
      row_start = row_start + Splat(side << 8);
      rows_after = rows_after - Splat(1);
    }
  }

  // Appends the samples that the chosen triangles cover to `fragments_`, which has `count` entries,
  // and returns the new count.
  HWY_INLINE int ListFragments(const Coverage& coverage, const SampleOffset& offset,
                               hn::Mask<decltype(kI32)> chosen, int first, int count) {
    WalkGrids(coverage,
              {coverage.First(0, offset), coverage.First(1, offset), coverage.First(2, offset)}, 1,
              chosen, first,
              [&](ChosenLanes covered, Ints place, const std::array<Ints, 3>& /*edges*/) HWY_ATTR {
                covered.Store(place, &fragments_[count]);
                count += covered.count();
              });
    return count;
  }

  // The shader will read the triangle's vertex indices, and would stall on them in main memory.
  HWY_INLINE void PrefetchIndices(int t) const {
    __builtin_prefetch(mesh_indices_ + primitive_[t]);
  }

  // The shader will read the vertices too. Fetching all pays only if most triangles have samples.
  HWY_INLINE void PrefetchVertices(const Vertex* vertices) const {
    for (int t = 0; t < count_; ++t) {
      for (const uint32_t v : mesh_indices_[primitive_[t]])
        __builtin_prefetch(&vertices[v], /*rw=*/0, /*locality=*/2);
    }
  }

  // The depth test of the listed fragments: Tile::IsBeatenBy, with a branch only for a tie.
  HWY_INLINE void TestFragments(int count, int sample_in_pixel, Tile& tile) const {
    const int left = tile.left;
    const int top = tile.top;
    const PrimitiveId first_primitive = first_primitive_;
    for (int i = 0; i < count; ++i) {
      const int x = fragments_[i] & 255;
      const int y = fragments_[i] >> 8 & 255;
      const int t = fragments_[i] >> 16;
      const int sample = Tile::SampleIndex(x, y);
      const PrimitiveId primitive = first_primitive + primitive_[t];
      PrefetchIndices(t);
      const float depth = PlaneOf(t, sample_in_pixel).At(left + x, top + y);
      const float old_depth = tile.depth[sample];
      const PrimitiveId old_primitive = tile.primitive[sample];
      if (depth == old_depth) [[unlikely]] {
        if (primitive > old_primitive) continue;
        tile.depth[sample] = depth;
        tile.primitive[sample] = primitive;
        continue;
      }
      const PrimitiveId wins = -static_cast<PrimitiveId>(depth > old_depth);
      tile.depth[sample] = depth > old_depth ? depth : old_depth;
      tile.primitive[sample] = old_primitive ^ ((old_primitive ^ primitive) & wins);
    }
  }

  // The blocks that each bounding box touches, with the steps from one to the next.
  static HWY_INLINE Coverage InBlocks(const Coverage& samples) {
    const auto blocks = [](Ints first, Ints count) HWY_ATTR {
      return hn::ShiftRight<2>(hn::And(first, Splat(3)) + count + Splat(3));
    };
    Coverage grid = {hn::And(samples.left, Splat(~3)), hn::And(samples.top, Splat(~3)),
                     blocks(samples.left, samples.columns), blocks(samples.top, samples.rows)};
    for (int e = 0; e < 3; ++e) {
      grid.per_column[e] = hn::ShiftLeft<2>(samples.per_column[e]);
      grid.per_row[e] = hn::ShiftLeft<2>(samples.per_row[e]);
    }
    return grid;
  }

  // Draws triangles that are not tiny. It first lists the blocks that each may cover, so that one
  // loop paints them all: a processor cannot foresee where the loops over one triangle end. Returns
  // how many fragments were tested.
  template <int kSamples>
  HWY_INLINE int PaintBlocks(const Coverage& coverage, const SampleOffset* offsets,
                             hn::Mask<decltype(kI32)> chosen, int first, Tile* tiles) const {
    alignas(64) std::array<std::array<int32_t, kLanes>, 3> per_column;
    alignas(64) std::array<std::array<int32_t, kLanes>, 3> per_row;
    // How much higher than at a block's first sample an edge function gets in the block, and how
    // much higher it is at the bounding box's first sample.
    std::array<Ints, 3> rise;
    std::array<Ints, 3> lead;
    for (int e = 0; e < 3; ++e) {
      hn::Store(coverage.per_column[e], kI32, per_column[e].data());
      hn::Store(coverage.per_row[e], kI32, per_row[e].data());
      const Ints step = hn::Max(coverage.per_column[e], hn::Zero(kI32)) +
                        hn::Max(coverage.per_row[e], hn::Zero(kI32));
      rise[e] = step + step + step;
      lead[e] = coverage.per_column[e] * hn::And(coverage.left, Splat(3)) +
                coverage.per_row[e] * hn::And(coverage.top, Splat(3));
    }
    std::array<std::array<EdgeSteps, 3>, kLanes> steps;
    for (uint32_t lanes = BitsOf(kI32, chosen); lanes != 0; lanes &= lanes - 1) {
      const int i = kLanes == 1 ? 0 : std::countr_zero(lanes);
      for (int e = 0; e < 3; ++e) steps[i][e].Set(per_column[e][i], per_row[e][i]);
      PrefetchIndices(first + i);
    }

    constexpr int kMostBlocksAcross = (kLargestSide + 6) / Tile::kBlockSide;
    using BlockList = std::array<int32_t, (kMostBlocksAcross * kMostBlocksAcross + 1) * kLanes>;
    const Coverage grid = InBlocks(coverage);
    const TileCorner corner(tiles[0]);
    const PrimitiveId first_primitive = first_primitive_;
    int tested = 0;
    for (int sample = 0; sample < kSamples; ++sample) {
      BlockList places;
      std::array<BlockList, 3> edges;
      int count = 0;
      const auto highest = [&](int e) HWY_ATTR {
        return coverage.First(e, offsets[sample]) - lead[e] + rise[e];
      };
      WalkGrids(grid, {highest(0), highest(1), highest(2)}, Tile::kBlockSide, chosen, 0,
                [&](ChosenLanes touched, Ints place, const std::array<Ints, 3>& values) HWY_ATTR {
                  touched.Store(place, &places[count]);
                  for (int e = 0; e < 3; ++e) touched.Store(values[e] - rise[e], &edges[e][count]);
                  count += touched.count();
                });
      for (int b = 0; b < count; ++b) {
        const size_t i = places[b] >> 16;
        BlockPainter painter(PlaneOf(first + i, sample), first_primitive + primitive_[first + i],
                             tiles[sample], corner);
        painter.PaintPart(places[b] & 255, places[b] >> 8 & 255,
                          {edges[0][b], edges[1][b], edges[2][b]}, steps[i]);
        tested += painter.tested;
      }
    }
    return tested;
  }

  int count_ = 0;
  PrimitiveId first_primitive_;
  const Corners* mesh_indices_;
  alignas(64) std::array<List<int32_t>, 3> x_, y_;
  alignas(64) std::array<List<int32_t>, 3> vertex_;  // Each corner's number in the cluster.
  alignas(64) List<uint32_t> primitive_;             // Each triangle's number in the mesh.
  alignas(64) std::array<List<double>, 3> corner_depth_;
  alignas(64) std::array<List<double>, kMostSamples> depth_at_origin_;
  alignas(64) List<double> depth_per_column_, depth_per_row_;
  alignas(64) List<float> nearest_;
  // Each fragment is its triangle's index in the lists above << 16 | row << 8 | column.
  std::array<int32_t, Cluster::kMaxPrimitives * kLargestTinySide * kLargestTinySide + 16>
      fragments_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
