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
  HWY_INLINE void Add(ChosenLanes chosen, int first, const std::array<ScreenPoints, 3>& corners) {
    const int at = count_;
    for (int k = 0; k < 3; ++k) {
      chosen.Store(corners[k].x, &x_[k][at]);
      chosen.Store(corners[k].y, &y_[k][at]);
    }
    chosen.Store(hn::Iota(kI32, 0) + Splat(first), &number_[at]);
    count_ = at + chosen.count();
  }

  bool empty() const { return count_ == 0; }

  // Draws the triangles with the depth test. Requires a tile that is not blank for each of the
  // grid's kSamples samples in a pixel. Returns how many fragments were tested.
  template <int kSamples>
  HWY_NOINLINE int Draw(const Cluster& cluster, const ScreenVertices& screen,
                        const Instance& instance, const SampleGrid& grid, Tile* tiles) {
    FRUSTUM_REQUIRE(!tiles[0].blank);
    const SampleOffset* offsets = SamplePattern(kSamples).data();
    const int count = count_;
    const PrimitiveId first_primitive = first_primitive_ = instance.first_primitive;
    mesh_indices_ = instance.mesh->primitives().data();
    for (int t = 0; t < count; ++t) {
      const int number = number_[t];
      for (int k = 0; k < 3; ++k) corner_depth_[k][t] = screen.depth[cluster.corners[k][number]];
      primitive_[t] = first_primitive + cluster.mesh_primitive[number];
    }
    PadLastVector();
    int tested = 0;
    int fragments = 0;
    for (int first = 0; first < count; first += kLanes) {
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
      if (const uint32_t others = BitsOf(kI32, hn::AndNot(tiny, listed)); others != 0)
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
      for (int half = 0; half < kLanes; half += kDoubleLanes)
        hn::StoreU(hn::Zero(kF64), kF64, &corner_depth_[k][end + half]);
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

  // Appends the samples that the chosen triangles cover to `fragments_`, which has `count` entries,
  // and returns the new count. A bounding box's right and bottom sides act as two more edges.
  HWY_INLINE int ListFragments(const Coverage& coverage, const SampleOffset& offset,
                               hn::Mask<decltype(kI32)> chosen, int first, int count) {
    const Ints columns = hn::IfThenElseZero(chosen, coverage.columns);
    const int most_columns = Greatest(columns);
    const int most_rows = Greatest(hn::IfThenElseZero(chosen, coverage.rows));
    const Ints triangle = hn::Iota(kI32, 0) + Splat(first);
    Ints row_start =
        hn::Or3(hn::ShiftLeft<16>(triangle), hn::ShiftLeft<8>(coverage.top), coverage.left);
    Ints rows_after = coverage.rows - Splat(1);
    std::array<Ints, 3> row = {coverage.First(0, offset), coverage.First(1, offset),
                               coverage.First(2, offset)};
    for (int y = 0; y < most_rows; ++y) {
      Ints fragment = row_start;
      Ints columns_after = hn::Or(columns - Splat(1), hn::ShiftRight<31>(rows_after));
      std::array<Ints, 3> edge = row;
      for (int x = 0; x < most_columns; ++x) {
        const ChosenLanes covered(
            kI32, hn::Or(hn::Or3(edge[0], edge[1], edge[2]), columns_after) > Splat(-1));
        covered.Store(fragment, &fragments_[count]);
        count += covered.count();
        for (int e = 0; e < 3; ++e) edge[e] = edge[e] + coverage.per_column[e];
        fragment = fragment + Splat(1);
        columns_after = columns_after - Splat(1);
      }
      for (int e = 0; e < 3; ++e) row[e] = row[e] + coverage.per_row[e];
      row_start = row_start + Splat(1 << 8);
      rows_after = rows_after - Splat(1);
    }
    return count;
  }

  // The shader will read the triangle's vertex indices, and would stall on them in main memory.
  HWY_INLINE void PrefetchIndices(PrimitiveId primitive) const {
    __builtin_prefetch(mesh_indices_ + (primitive - first_primitive_));
  }

  // The shader will read the vertices too. Fetching all pays only if most triangles have samples.
  HWY_INLINE void PrefetchVertices(const Vertex* vertices) const {
    for (int t = 0; t < count_; ++t) {
      for (const uint32_t v : mesh_indices_[primitive_[t] - first_primitive_])
        __builtin_prefetch(&vertices[v], /*rw=*/0, /*locality=*/2);
    }
  }

  // The depth test of the listed fragments: Tile::IsBeatenBy, with a branch only for a tie.
  HWY_INLINE void TestFragments(int count, int sample_in_pixel, Tile& tile) const {
    const int left = tile.left;
    const int top = tile.top;
    for (int i = 0; i < count; ++i) {
      const int x = fragments_[i] & 255;
      const int y = fragments_[i] >> 8 & 255;
      const int t = fragments_[i] >> 16;
      const int sample = Tile::SampleIndex(x, y);
      const PrimitiveId primitive = primitive_[t];
      PrefetchIndices(primitive);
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

  // Draws triangles that are not tiny, block by block. `chosen` has one bit for each lane. Returns
  // how many fragments were tested.
  template <int kSamples>
  HWY_INLINE int PaintBlocks(const Coverage& coverage, const SampleOffset* offsets, uint32_t chosen,
                             int first, Tile* tiles) const {
    using Lanes = std::array<int32_t, kLanes>;
    const auto spilled = [](Ints values) HWY_ATTR {
      Lanes lanes;
      hn::StoreU(values, kI32, lanes.data());
      return lanes;
    };
    const std::array<Lanes, 4> rect = {spilled(coverage.left), spilled(coverage.top),
                                       spilled(coverage.left + coverage.columns),
                                       spilled(coverage.top + coverage.rows)};
    std::array<Lanes, 3> per_column;
    std::array<Lanes, 3> per_row;
    std::array<std::array<Lanes, 3>, kSamples> at_block;
    for (int e = 0; e < 3; ++e) {
      per_column[e] = spilled(coverage.per_column[e]);
      per_row[e] = spilled(coverage.per_row[e]);
      const Ints from_block = coverage.per_column[e] * hn::And(coverage.left, Splat(3)) +
                              coverage.per_row[e] * hn::And(coverage.top, Splat(3));
      for (int sample = 0; sample < kSamples; ++sample)
        at_block[sample][e] = spilled(coverage.First(e, offsets[sample]) - from_block);
    }
    Ints tested = hn::Zero(kI32);
    for (; chosen != 0; chosen &= chosen - 1) {
      const int i = kLanes == 1 ? 0 : std::countr_zero(chosen);
      const auto slope = [&](int e) { return EdgeSlope{per_column[e][i], per_row[e][i]}; };
      PrefetchIndices(primitive_[first + i]);
      BlockPainter painter({slope(0), slope(1), slope(2)}, PlaneOf(first + i, 0),
                           primitive_[first + i], tiles[0]);
      const PixelRect pixels = {rect[0][i], rect[1][i], rect[2][i], rect[3][i]};
      if constexpr (kSamples == 1) {
        painter.PaintRect(pixels, {at_block[0][0][i], at_block[0][1][i], at_block[0][2][i]});
      } else {
        // All samples share the loop over blocks, whose end a processor cannot foresee.
        painter.ForEachBlock(
            pixels, {}, [&](int x, int y, const std::array<Ints, 3>& steps) HWY_ATTR {
              for (int sample = 0; sample < kSamples; ++sample) {
                const auto edge = [&](int e)
                                      HWY_ATTR { return steps[e] + Splat(at_block[sample][e][i]); };
                painter.MoveTo(tiles[sample], depth_at_origin_[sample][first + i]);
                painter.PaintPart(x, y, edge(0), edge(1), edge(2));
              }
            });
      }
      tested = tested + painter.tested;
    }
    return hn::GetLane(hn::SumOfLanes(kI32, tested));
  }

  int count_ = 0;
  PrimitiveId first_primitive_;
  const Corners* mesh_indices_;
  alignas(64) std::array<List<int32_t>, 3> x_, y_;
  alignas(64) List<int32_t> number_;  // Each triangle's number in the cluster.
  alignas(64) List<PrimitiveId> primitive_;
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
