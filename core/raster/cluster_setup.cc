#include "core/raster/cluster_setup.h"

#include <bit>

#include "core/raster/screen_triangles.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/raster/cluster_setup.cc"
#include <hwy/foreach_target.h>

#include "core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

using VertexInts = std::array<int32_t, Cluster::kMaxVertices>;

struct ScreenVertices {
  alignas(64) VertexInts x{}, y{};
  alignas(64) std::array<double, Cluster::kMaxVertices> depth;
  // One bit for each vertex that is outside the guard band, and so has no screen position.
  uint64_t outside = 0;

  ScreenVertex operator[](int i) const { return {x[i], y[i], depth[i]}; }
};

// Matrix4's product, ClipVolume::OutcodeOf and SampleGrid::Snap, operation for operation.
HWY_INLINE void TransformVertices(const Cluster& cluster, const Matrix4& clip_from_model,
                                  const SampleGrid& grid, ScreenVertices& screen) {
  const hn::Rebind<float, decltype(kF64)> narrow_floats;
  const hn::Rebind<int32_t, decltype(kF64)> narrow_ints;
  // Adding this leaves no bits for a fraction, so the addition itself rounds to nearest even.
  const Doubles rounder = Splat(0x1.8p52);

  for (int i = 0; i < cluster.vertex_count; i += kDoubleLanes) {
    const Doubles px = hn::PromoteTo(kF64, hn::Load(narrow_floats, &cluster.x[i]));
    const Doubles py = hn::PromoteTo(kF64, hn::Load(narrow_floats, &cluster.y[i]));
    const Doubles pz = hn::PromoteTo(kF64, hn::Load(narrow_floats, &cluster.z[i]));
    const auto times_row = [&](int row) HWY_ATTR {
      const Vector4 m = clip_from_model.Row(row);
      return Splat(m.x) * px + Splat(m.y) * py + Splat(m.z) * pz + Splat(m.w);
    };
    const Doubles x = times_row(0);
    const Doubles y = times_row(1);
    const Doubles z = times_row(2);
    const Doubles w = times_row(3);

    const auto inside = hn::And(hn::And(hn::Abs(x) <= Splat(grid.guard_band.x_limit) * w,
                                        hn::Abs(y) <= Splat(grid.guard_band.y_limit) * w),
                                hn::And(hn::Abs(z) <= w, w >= Splat(0x1p-1000)));
    screen.outside |= uint64_t{BitsOf(kF64, hn::Not(inside))} << i;

    const Doubles reciprocal = hn::IfThenElseZero(inside, Splat(1.0) / w);
    const auto snap = [&](Doubles clip, double scale, int32_t center) HWY_ATTR {
      const Doubles rounded = (clip * reciprocal * Splat(scale) + rounder) - rounder;
      return hn::DemoteTo(narrow_ints, rounded) + hn::Set(narrow_ints, center);
    };
    hn::Store(snap(x, grid.x_scale, grid.x_center), narrow_ints, &screen.x[i]);
    hn::Store(snap(y, grid.y_scale, grid.y_center), narrow_ints, &screen.y[i]);
    hn::Store(Splat(grid.depth_origin) - z * reciprocal, kF64, &screen.depth[i]);
  }
}

// table[index] in each lane.
HWY_INLINE Ints LookUp(const VertexInts& table, Ints index) {
  if constexpr (4 * kLanes == Cluster::kMaxVertices) {
    // The table is only four vectors, and shuffling them is several times faster than a gather.
    const auto lane = hn::IndicesFromVec(kI32, hn::And(index, Splat(kLanes - 1)));
    const auto from = [&](int first) HWY_ATTR {
      return hn::TableLookupLanes(hn::Load(kI32, &table[first]), lane);
    };
    const auto odd = hn::TestBit(index, Splat(kLanes));
    return hn::IfThenElse(hn::TestBit(index, Splat(2 * kLanes)),
                          hn::IfThenElse(odd, from(3 * kLanes), from(2 * kLanes)),
                          hn::IfThenElse(odd, from(kLanes), from(0)));
  } else {
    return hn::GatherIndex(kI32, table.data(), index);
  }
}

// The first and the last sample from the least of three coordinates to the greatest.
struct SampleRange {
  HWY_INLINE explicit SampleRange(const std::array<Ints, 3>& at)
      : first(hn::ShiftRight<kSubpixelBits>(hn::Min(hn::Min(at[0], at[1]), at[2]) +
                                            Splat(kSubpixelsPerPixel - 1))),
        last(hn::ShiftRight<kSubpixelBits>(hn::Max(hn::Max(at[0], at[1]), at[2]))) {}

  HWY_INLINE auto HasNoneIn(int low, int end) const {
    return hn::Max(first, Splat(low)) > hn::Min(last, Splat(end - 1));
  }
  HWY_INLINE auto IsBeside(int low, int end) const {
    return hn::Or(first > Splat(end - 1), last < Splat(low));
  }

  Ints first, last;
};

// One bit for each of a vector of triangles.
struct Verdicts {
  uint32_t out_of_view, facing_away;
  uint32_t without_samples;  // In the scissor. A clear bit is not yet a promise.
};

HWY_INLINE Verdicts JudgeTriangles(const Cluster& cluster, int first, const ScreenVertices& screen,
                                   Windings windings, const PixelRect& view,
                                   const PixelRect& scissor) {
  const hn::Rebind<uint8_t, decltype(kI32)> bytes;
  std::array<Ints, 3> x;
  std::array<Ints, 3> y;
  for (int k = 0; k < 3; ++k) {
    const Ints vertex = hn::PromoteTo(kI32, hn::LoadU(bytes, &cluster.corners[k][first]));
    x[k] = LookUp(screen.x, vertex);
    y[k] = LookUp(screen.y, vertex);
  }
  const SampleRange columns(x);
  const SampleRange rows(y);
  // SignedArea is plus - minus. Rounding can make the two equal, but never swaps their order.
  const Floats plus = hn::ConvertTo(kF32, x[2] - x[0]) * hn::ConvertTo(kF32, y[1] - y[0]);
  const Floats minus = hn::ConvertTo(kF32, x[1] - x[0]) * hn::ConvertTo(kF32, y[2] - y[0]);
  return {BitsOf(kI32, hn::Or(columns.IsBeside(view.left, view.right),
                              rows.IsBeside(view.top, view.bottom))),
          (windings.clockwise ? 0 : BitsOf(kF32, plus < minus)) |
              (windings.counter_clockwise ? 0 : BitsOf(kF32, plus > minus)),
          BitsOf(kI32, hn::Or(columns.HasNoneIn(scissor.left, scissor.right),
                              rows.HasNoneIn(scissor.top, scissor.bottom)))};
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
  return ForEachScreenTriangle(
      corners, placement, grid, [&](const auto& /*clipped*/, const auto& v) {
        triangles.push_back(SetUpTriangle(v[0], v[1], v[2], grid.fill_rule, primitive));
      });
}

}  // namespace

HWY_FLATTEN SetUpCounts SetUpCluster(const Cluster& cluster, const Placement& placement,
                                     const SampleGrid& grid, const PixelRect& scissor,
                                     std::vector<RasterTriangle>& triangles) {
  ScreenVertices screen;
  TransformVertices(cluster, placement.clip_from_model, grid, screen);

  SetUpCounts counts;
  const auto& [first, second, third] = cluster.corners;
  // One bit for each triangle.
  std::array<uint64_t, 2> kept{};
  static_assert(Cluster::kMaxPrimitives <= 128);
  for (int start = 0; start < cluster.primitive_count; start += kLanes) {
    const int count = std::min(kLanes, cluster.primitive_count - start);
    uint32_t whole = (1U << count) - 1;
    for (int t = start; screen.outside != 0 && t < start + count; ++t) {
      if (((1ULL << first[t] | 1ULL << second[t] | 1ULL << third[t]) & screen.outside) == 0)
        continue;
      whole &= ~(1U << (t - start));
      counts += SetUpClipped(cluster, t, placement, grid, triangles);
    }
    const Verdicts are =
        JudgeTriangles(cluster, start, screen, placement.windings, grid.scissor, scissor);
    counts += {.transformed = std::popcount(whole),
               .out_of_view = std::popcount(whole & are.out_of_view),
               .facing_away = std::popcount(whole & ~are.out_of_view & are.facing_away)};
    kept[start / 64] |= uint64_t{whole & ~are.facing_away & ~are.without_samples} << start % 64;
  }

  const PrimitiveId first_primitive = placement.instance->first_primitive;
  for (int word = 0; word < 2; ++word) {
    for (uint64_t bits = kept[word]; bits != 0; bits &= bits - 1) {
      const int t = 64 * word + std::countr_zero(bits);
      const ScreenVertex a = screen[first[t]];
      const ScreenVertex b = screen[second[t]];
      const ScreenVertex c = screen[third[t]];
      if (!placement.windings.Keeps(SignedArea(a, b, c))) continue;
      triangles.push_back(
          SetUpTriangle(a, b, c, grid.fill_rule, first_primitive + cluster.mesh_primitive[t]));
    }
  }
  return counts;
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(SetUpCluster);

SetUpCounts SetUpCluster(const View& view, const ClusterInView& cluster, const PixelRect& scissor,
                         std::vector<RasterTriangle>& triangles) {
  return HWY_DYNAMIC_DISPATCH(SetUpCluster)(*cluster.cluster, *cluster.placement, view.grid,
                                            scissor, triangles);
}

}  // namespace frustum
#endif
