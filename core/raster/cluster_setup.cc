#include "core/raster/cluster_setup.h"

#include <bit>

#include "core/raster/screen_triangles.h"
#include "system/precondition.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/raster/cluster_setup.cc"
#include <hwy/foreach_target.h>

#include "core/raster/small_triangles-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

// What is known of a vector of triangles, as masks with one bit for each triangle.
struct Verdicts {
  uint32_t out_of_view, facing_away;
  // Set if its bounding box has no sample in the scissor. A triangle may also cover none without
  // it.
  uint32_t without_samples;
  // Set if it has an area and is small enough for SmallTriangles.
  uint32_t small;
};

HWY_INLINE Verdicts JudgeTriangles(const std::array<ScreenPoints, 3>& corners, Windings windings,
                                   const PixelRect& view, const PixelRect& scissor, int32_t reach) {
  const auto& [a, b, c] = corners;
  SampleRange columns(a.x, b.x, c.x, reach);
  SampleRange rows(a.y, b.y, c.y, reach);
  const auto out_of_view =
      hn::Or(columns.IsBeside(view.left, view.right), rows.IsBeside(view.top, view.bottom));
  const auto small = hn::Max(columns.last - columns.first, rows.last - rows.first) <
                     Splat(SmallTriangles::kLargestSide);
  columns.Narrow(scissor.left, scissor.right);
  rows.Narrow(scissor.top, scissor.bottom);
  // SignedArea is plus - minus. Rounding can make the two equal, but never swaps their order.
  const Floats plus = hn::ConvertTo(kF32, c.x - a.x) * hn::ConvertTo(kF32, b.y - a.y);
  const Floats minus = hn::ConvertTo(kF32, b.x - a.x) * hn::ConvertTo(kF32, c.y - a.y);
  const uint32_t clockwise = BitsOf(kF32, plus < minus);
  const uint32_t counter_clockwise = BitsOf(kF32, plus > minus);
  return {
      BitsOf(kI32, out_of_view),
      (windings.clockwise ? 0 : clockwise) | (windings.counter_clockwise ? 0 : counter_clockwise),
      BitsOf(kI32, hn::Or(columns.first > columns.last, rows.first > rows.last)),
      BitsOf(kI32, small) & (clockwise | counter_clockwise)};
}

HWY_NOINLINE SetUpCounts SetUpClipped(const Cluster& cluster, int triangle,
                                      const Placement& placement, const SampleGrid& grid,
                                      std::vector<RasterTriangle>& triangles) {
  std::array<Vector4, 3> corners;
  for (int k = 0; k < 3; ++k) {
    corners[k] = placement.clip_from_model * Point(cluster.Position(cluster.corners[k][triangle]));
  }
  const PrimitiveId primitive =
      placement.instance->first_primitive + cluster.mesh_primitive[triangle];
  return ForEachScreenTriangle(corners, placement, grid,
                               [&](const auto& /*clipped*/, const auto& v) {
                                 AppendTriangle(v, grid, primitive, triangles);
                               });
}

// Culls a cluster's triangles, and sets up the rest into `triangles`. Small ones go to `small`
// instead, unless that is null.
HWY_INLINE SetUpCounts SortTriangles(const Cluster& cluster, const ScreenVertices& screen,
                                     const Placement& placement, const SampleGrid& grid,
                                     const PixelRect scissor, SmallTriangles* small,
                                     std::vector<RasterTriangle>& triangles) {
  SetUpCounts counts;
  const auto& [first, second, third] = cluster.corners;
  // One bit for each triangle: those to set up whole, and those that were clipped.
  uint64_t kept = 0;
  uint64_t cut = 0;
  static_assert(Cluster::kMaxPrimitives <= 64);
  const PixelRect view = grid.scissor;
  const Windings windings = placement.windings;
  const int32_t reach = grid.reach;
  for (int t = 0; screen.outside != 0 && t < cluster.primitive_count; ++t) {
    if (((1ULL << first[t] | 1ULL << second[t] | 1ULL << third[t]) & screen.outside) == 0) continue;
    cut |= 1ULL << t;
    counts += SetUpClipped(cluster, t, placement, grid, triangles);
  }
  for (int start = 0, end = cluster.primitive_count; start < end; start += kLanes) {
    const uint32_t whole =
        ((1U << std::min(kLanes, end - start)) - 1) & ~static_cast<uint32_t>(cut >> start);
    const std::array<ScreenPoints, 3> corners = {
        screen.At(&first[start]), screen.At(&second[start]), screen.At(&third[start])};
    const Verdicts are = JudgeTriangles(corners, windings, view, scissor, reach);
    counts += {.transformed = std::popcount(whole),
               .out_of_view = std::popcount(whole & are.out_of_view),
               .facing_away = std::popcount(whole & ~are.out_of_view & are.facing_away)};
    uint32_t wanted = whole & ~are.facing_away & ~are.without_samples;
    if (small != nullptr) {
      small->Add(ChosenLanes(wanted & are.small), cluster, start, corners);
      wanted &= ~are.small;
    }
    kept |= uint64_t{wanted} << start;
  }

  const PrimitiveId first_primitive = placement.instance->first_primitive;
  for (; kept != 0; kept &= kept - 1) {
    const int t = std::countr_zero(kept);
    const ScreenVertex a = screen[first[t]];
    const ScreenVertex b = screen[second[t]];
    const ScreenVertex c = screen[third[t]];
    if (!placement.windings.Keeps(SignedArea(a, b, c))) continue;
    AppendTriangle({a, b, c}, grid, first_primitive + cluster.mesh_primitive[t], triangles);
  }
  return counts;
}

}  // namespace

HWY_FLATTEN SetUpCounts SetUpCluster(const Cluster& cluster, const Placement& placement,
                                     const SampleGrid& grid, const PixelRect& scissor,
                                     std::vector<RasterTriangle>& triangles) {
  ScreenVertices screen;
  TransformVertices(cluster, placement.clip_from_model, grid, screen);
  return SortTriangles(cluster, screen, placement, grid, scissor, nullptr, triangles);
}

HWY_FLATTEN void DrawSmallTriangles(const ClusterInView& in_view, const SampleGrid& grid,
                                    std::span<Tile> tiles, std::vector<RasterTriangle>& others,
                                    FrameStats& stats) {
  const Cluster& cluster = *in_view.cluster;
  const Placement& placement = *in_view.placement;
  ScreenVertices screen;
  TransformVertices(cluster, placement.clip_from_model, grid, screen);
  SmallTriangles small;
  const PixelRect drawable = tiles[0].drawable;
  in_view.CountOnce(SortTriangles(cluster, screen, placement, grid, drawable, &small, others),
                    drawable, stats);
  if (small.empty()) return;
  const uint32_t cells =
      SquaresTouched(tiles[0].Local(Intersect(in_view.bounds.pixels, drawable)), Tile::kCellSide);
  for (Tile& tile : tiles) {
    OpenTile(tile);
    tile.NoteDrawn(cells);
  }
  const Instance& instance = *placement.instance;
  stats.fragments_tested += tiles.size() == 1 ? small.Draw<1>(screen, instance, grid, tiles.data())
                            : tiles.size() == 4
                                ? small.Draw<4>(screen, instance, grid, tiles.data())
                                : small.Draw<kMostSamples>(screen, instance, grid, tiles.data());
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(SetUpCluster);
HWY_EXPORT(DrawSmallTriangles);

SetUpCounts SetUpCluster(const View& view, const ClusterInView& cluster, const PixelRect& scissor,
                         std::vector<RasterTriangle>& triangles) {
  return HWY_DYNAMIC_DISPATCH(SetUpCluster)(*cluster.cluster, *cluster.placement, view.grid,
                                            scissor, triangles);
}

void ClusterPainter::Draw(const ClusterInView& cluster, std::span<Tile> tiles,
                          std::vector<RasterTriangle>& scratch, FrameStats& stats) {
  FRUSTUM_REQUIRE(cluster.bounds.pixels.Touches(tiles[0].drawable));
  FRUSTUM_REQUIRE(tiles.size() == grid_.offsets.size());
  if (triangles_.IsWorthKeeping(cluster)) {
    stats.fragments_tested +=
        DrawTriangles(triangles_.Of(cluster, tiles[0], scratch, stats), rejection_, tiles);
    return;
  }
  scratch.clear();
  HWY_DYNAMIC_DISPATCH(DrawSmallTriangles)(cluster, grid_, tiles, scratch, stats);
  if (!scratch.empty()) stats.fragments_tested += DrawTriangles(scratch, rejection_, tiles);
}

}  // namespace frustum
#endif
