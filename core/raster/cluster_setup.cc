#include "core/raster/cluster_setup.h"

#include <bit>

#include "core/clip/polygon.h"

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

// Whether the span from the least of a, b and c to the greatest has a sample in first..end.
HWY_INLINE auto SpansASample(Ints a, Ints b, Ints c, int first, int end) {
  const Ints low =
      hn::ShiftRight<kSubpixelBits>(hn::Min(hn::Min(a, b), c) + Splat(kSubpixelsPerPixel - 1));
  const Ints high = hn::ShiftRight<kSubpixelBits>(hn::Max(hn::Max(a, b), c));
  return hn::Not(hn::Max(low, Splat(first)) > hn::Min(high, Splat(end - 1)));
}

// One bit for each of a vector of triangles that may be drawn. A set bit is not yet a promise.
HWY_INLINE uint32_t CullTriangles(const Cluster& cluster, int first, const ScreenVertices& screen,
                                  Windings windings, const PixelRect& scissor) {
  const hn::Rebind<uint8_t, decltype(kI32)> bytes;
  std::array<Ints, 3> x;
  std::array<Ints, 3> y;
  for (int k = 0; k < 3; ++k) {
    const Ints vertex = hn::PromoteTo(kI32, hn::LoadU(bytes, &cluster.corners[k][first]));
    x[k] = LookUp(screen.x, vertex);
    y[k] = LookUp(screen.y, vertex);
  }
  uint32_t kept =
      BitsOf(kI32, hn::And(SpansASample(x[0], x[1], x[2], scissor.left, scissor.right),
                           SpansASample(y[0], y[1], y[2], scissor.top, scissor.bottom)));

  // SignedArea is plus - minus. Rounding can make the two equal, but never swaps their order.
  const Floats plus = hn::ConvertTo(kF32, x[2] - x[0]) * hn::ConvertTo(kF32, y[1] - y[0]);
  const Floats minus = hn::ConvertTo(kF32, x[1] - x[0]) * hn::ConvertTo(kF32, y[2] - y[0]);
  if (!windings.clockwise) kept &= BitsOf(kF32, plus >= minus);
  if (!windings.counter_clockwise) kept &= BitsOf(kF32, plus <= minus);
  return kept;
}

// Returns whether anything was left of the triangle.
HWY_NOINLINE bool SetUpClipped(const Cluster& cluster, int triangle, const Placement& placement,
                               const SampleGrid& grid, std::vector<RasterTriangle>& triangles) {
  std::array<Vector4, 3> corners;
  for (int k = 0; k < 3; ++k) {
    corners[k] = placement.clip_from_model * Point(cluster.Position(cluster.corners[k][triangle]));
  }
  const std::vector<ClipVertex> polygon = ClipTriangle(corners, grid.guard_band);
  if (polygon.empty()) return false;

  const PrimitiveId primitive =
      placement.instance->first_primitive + cluster.mesh_triangle[triangle];
  const ScreenVertex a = grid.Snap(polygon[0].position);
  ScreenVertex b = grid.Snap(polygon[1].position);
  for (size_t i = 2; i < polygon.size(); ++i) {
    const ScreenVertex c = grid.Snap(polygon[i].position);
    if (placement.windings.Keeps(SignedArea(a, b, c))) {
      triangles.push_back(SetUpTriangle(a, b, c, grid.fill_rule, primitive));
    }
    b = c;
  }
  return true;
}

}  // namespace

HWY_FLATTEN int SetUpCluster(const Cluster& cluster, const Placement& placement,
                             const SampleGrid& grid, const PixelRect& scissor,
                             std::vector<RasterTriangle>& triangles) {
  ScreenVertices screen;
  TransformVertices(cluster, placement.clip_from_model, grid, screen);

  // One bit for each triangle.
  std::array<uint64_t, 2> kept{};
  static_assert(Cluster::kMaxTriangles <= 128);
  for (int t = 0; t < cluster.triangle_count; t += kLanes) {
    kept[t / 64] |= uint64_t{CullTriangles(cluster, t, screen, placement.windings, scissor)}
                    << t % 64;
  }

  const auto& [first, second, third] = cluster.corners;
  int clipped = 0;
  for (int t = 0; screen.outside != 0 && t < cluster.triangle_count; ++t) {
    const uint64_t corners = 1ULL << first[t] | 1ULL << second[t] | 1ULL << third[t];
    if ((corners & screen.outside) == 0) continue;
    kept[t / 64] &= ~(1ULL << t % 64);
    if (SetUpClipped(cluster, t, placement, grid, triangles)) ++clipped;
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
          SetUpTriangle(a, b, c, grid.fill_rule, first_primitive + cluster.mesh_triangle[t]));
    }
  }
  return clipped;
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(SetUpCluster);

int SetUpCluster(const Cluster& cluster, const Placement& placement, const SampleGrid& grid,
                 const PixelRect& scissor, std::vector<RasterTriangle>& triangles) {
  return HWY_DYNAMIC_DISPATCH(SetUpCluster)(cluster, placement, grid, scissor, triangles);
}

}  // namespace frustum
#endif
