#include "core/raster/thin_lines.h"

#include <bit>
#include <limits>

#include "core/raster/tile_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/raster/thin_lines.cc"
#include <hwy/foreach_target.h>

#include "core/raster/line_fragments-inl.h"
#include "core/raster/screen_vertices-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

constexpr double kPixel = kSubpixelsPerPixel;
constexpr double kHalfPixel = kPixel / 2;

// To the nearest whole number, and a half to the even one. Requires a magnitude below 2^51.
HWY_INLINE Doubles Rounded(Doubles x) { return x + Splat(0x1.8p52) - Splat(0x1.8p52); }

// The x, y and w of a cluster's vertices in clip space, as Matrix4's product has them.
struct ClipVertices {
  HWY_INLINE ClipVertices(const Cluster& cluster, const Matrix4 clip_from_model) {
    for (int i = 0, count = cluster.vertex_count; i < count; i += kDoubleLanes) {
      const Doubles px = hn::PromoteTo(kF64, hn::Load(kNarrowFloats, &cluster.x[i]));
      const Doubles py = hn::PromoteTo(kF64, hn::Load(kNarrowFloats, &cluster.y[i]));
      const Doubles pz = hn::PromoteTo(kF64, hn::Load(kNarrowFloats, &cluster.z[i]));
      const auto times_row = [&](int row) HWY_ATTR {
        const Vector4 m = clip_from_model.Row(row);
        return Splat(m.x) * px + Splat(m.y) * py + Splat(m.z) * pz + Splat(m.w);
      };
      hn::Store(times_row(0), kF64, &x[i]);
      hn::Store(times_row(1), kF64, &y[i]);
      hn::Store(times_row(3), kF64, &w[i]);
    }
  }

  alignas(64) std::array<double, Cluster::kMaxVertices> x, y, w;
};

// One bit for each primitive whose lines may cover a sample of `pixels`.
HWY_INLINE uint64_t PrimitivesNear(const PixelRect pixels, const Cluster& cluster,
                                   const ScreenVertices& screen) {
  uint64_t near = 0;
  for (int p = 0, count = cluster.primitive_count; p < count; p += kLanes) {
    const auto [a, b, c] =
        std::array{screen.At(&cluster.corners[0][p]), screen.At(&cluster.corners[1][p]),
                   screen.At(&cluster.corners[2][p])};
    const auto beside =
        hn::Or(SampleRange(a.x, b.x, c.x, kSubpixelsPerPixel).IsBeside(pixels.left, pixels.right),
               SampleRange(a.y, b.y, c.y, kSubpixelsPerPixel).IsBeside(pixels.top, pixels.bottom));
    near |= uint64_t{BitsOf(kI32, hn::AndNot(beside, hn::FirstN(kI32, count - p)))} << p;
  }
  return near;
}

// Those of some triangles, one bit for each, that Placement::Keeps.
HWY_INLINE uint64_t TrianglesKept(uint64_t triangles, const Cluster& cluster,
                                  const ClipVertices& clip, Windings windings) {
  if (windings.clockwise && windings.counter_clockwise) return triangles;
  uint64_t counter_clockwise = 0;
  for (uint64_t rest = triangles; rest != 0; rest &= rest - 1) {
    const int t = std::countr_zero(rest);
    const auto corner = [&](int k) {
      const int v = cluster.corners[k][t];
      return Vector4{clip.x[v], clip.y[v], 0, clip.w[v]};
    };
    counter_clockwise |= uint64_t{Orientation({corner(0), corner(1), corner(2)}) > 0} << t;
  }
  return (windings.counter_clockwise ? counter_clockwise : 0) |
         (windings.clockwise ? triangles & ~counter_clockwise : 0);
}

// The shader will read the vertex numbers of some primitives, one bit for each, and then those
// vertices. It would stall on both in main memory.
HWY_INLINE void PrefetchCorners(const Mesh& mesh, const Cluster& cluster, uint64_t primitives) {
  for (; primitives != 0; primitives &= primitives - 1)
    __builtin_prefetch(&mesh.primitives()[cluster.mesh_primitive[std::countr_zero(primitives)]]);
}
HWY_INLINE void PrefetchVertices(const Mesh& mesh, const Cluster& cluster, uint64_t primitives) {
  for (; primitives != 0; primitives &= primitives - 1) {
    for (const uint32_t v : mesh.primitives()[cluster.mesh_primitive[std::countr_zero(primitives)]])
      __builtin_prefetch(&mesh.vertices()[v], /*rw=*/0, /*locality=*/2);
  }
}

// The lines of one cluster in one tile. Each is walked along its major axis u, which is y if it is
// steep and else x. The other axis is v. Both are counted from the tile's corner.
//
// Two triangles draw the edge that they share in opposite directions. The samples are the same, and
// so are the depths but for rounding, which leaves the second triangle nothing to win. So only the
// first is listed, and the depths of its twin are merely checked. That does not hold with
// `kHiding`, since a face may hide just one of the two.
template <bool kHiding>
class ThinLines {
 public:
  HWY_INLINE ThinLines(const Cluster& cluster, const ScreenVertices& screen,
                       const ClipVertices& clip, PrimitiveId first_primitive,
                       const HidingFaces* hiding, Tile& tile)
      : cluster_(cluster),
        screen_(screen),
        clip_(clip),
        first_primitive_(first_primitive),
        hiding_(hiding),
        tile_(tile),
        open_(tile.Local(tile.drawable)) {}

  // Lists the lines of some primitives, one bit for each, in the order of drawing.
  HWY_INLINE void List(uint64_t primitives, bool triangles) {
    // For two vertices, 1 more than the index of the line from the first to the second, or 0.
    std::array<std::array<uint8_t, Cluster::kMaxVertices>, Cluster::kMaxVertices> line_between{};
    int count = 0;
    for (; primitives != 0; primitives &= primitives - 1) {
      const int p = std::countr_zero(primitives);
      const std::array v = {cluster_.corners[0][p], cluster_.corners[1][p], cluster_.corners[2][p]};
      for (int k = 0; k < (triangles ? 3 : 1); ++k) {
        const uint8_t from = from_[count] = v[k];
        const uint8_t to = to_[count] = v[(k + 1) % 3];
        source_[count] = static_cast<uint8_t>(4 * p + k);
        const int twin = kHiding ? 0 : line_between[to][from];
        const int is_new = static_cast<int>(twin == 0);
        ++twins_[twin];
        count += is_new;
        line_between[from][to] = static_cast<uint8_t>(count * is_new);
      }
    }
    count_ = count;
  }

  // As DrawThinLines.
  HWY_INLINE std::optional<int> Draw(FillRule rule) {
    if constexpr (kHiding) OpenTile(tile_);
    LineFragments fragments;
    int samples = 0;
    for (int first = 0; first < count_; first += kLanes) {
      uint32_t lanes = SetUp(first, rule) & ((1U << std::min(kLanes, count_ - first)) - 1);
      for (; lanes != 0; lanes &= lanes - 1) {
        const int lane = kLanes == 1 ? 0 : std::countr_zero(lanes);
        if (fragments.IsFull()) fragments.DrawIn(tile_);
        const std::optional<int> covered = Walk(first + lane, lane, fragments);
        if (!covered) return std::nullopt;
        samples += *covered * (1 + twins_[first + lane + 1]);
      }
    }
    fragments.DrawIn(tile_);
    return samples;
  }

 private:
  // Sets up the walks of a vector of lines. Returns one bit for each that crosses the tile.
  HWY_INLINE uint32_t SetUp(int first, FillRule rule) {
    alignas(64) std::array<std::array<int32_t, kLanes>, 4> ends;
    for (int k = 0; k < 2; ++k) {
      const ScreenPoints end = screen_.At(k == 0 ? &from_[first] : &to_[first]);
      hn::Store(end.x - Splat(tile_.left * kSubpixelsPerPixel), kI32, ends[2 * k].data());
      hn::Store(end.y - Splat(tile_.top * kSubpixelsPerPixel), kI32, ends[2 * k + 1].data());
    }
    uint32_t crossing = 0;
    for (int lane = 0; lane < kLanes; lane += kDoubleLanes) {
      const auto at = [&](int k) HWY_ATTR {
        return hn::PromoteTo(kF64, hn::Load(kNarrowInts, &ends[k][lane]));
      };
      crossing |= SetUpWalks(at(0), at(1), at(2) - at(0), at(3) - at(1), rule, lane) << lane;
    }
    return crossing;
  }

  // The lines go from (x, y) by (dx, dy), in subpixels.
  HWY_INLINE uint32_t SetUpWalks(Doubles x, Doubles y, Doubles dx, Doubles dy, FillRule rule,
                                 int lane) {
    const Doubles zero = Splat(0.0);
    const auto steep = hn::Abs(dx) < hn::Abs(dy);
    const auto by_axis = [&](double if_steep, double if_flat) HWY_ATTR {
      return hn::IfThenElse(steep, Splat(if_steep), Splat(if_flat));
    };
    const Doubles u = hn::IfThenElse(steep, y, x);
    const Doubles v = hn::IfThenElse(steep, x, y);
    const Doubles du = hn::IfThenElse(steep, dy, dx);
    const Doubles dv = hn::IfThenElse(steep, dx, dy);

    // The middle line of the Stroke's parallelogram, from the cap with the lower u to the other.
    const auto backwards = du < zero;
    const Doubles cap_v = Rounded(Splat(kHalfPixel) * dv / hn::Max(hn::Abs(du), Splat(1.0)));
    const Doubles start_u = hn::Min(u, u + du) - Splat(kHalfPixel);
    const Doubles start_v = hn::IfThenElse(backwards, v + dv + cap_v, v - cap_v);
    const Doubles run = hn::Abs(du) + Splat(kPixel);
    const Doubles rise = hn::IfThenElse(backwards, hn::Neg(dv + cap_v + cap_v), dv + cap_v + cap_v);

    // The first cap owns the samples on it, unless it is a top edge and the rule gives those away.
    const bool top_owns = rule == FillRule::kTopLeft;
    const auto step_from = [&](Doubles cap) HWY_ATTR {
      return hn::Ceil((cap + by_axis(top_owns ? 0 : 1, 0)) * Splat(1 / kPixel));
    };
    const Doubles first = hn::Max(step_from(start_u), by_axis(open_.top, open_.left));
    const Doubles steps =
        hn::Min(step_from(start_u + run), by_axis(open_.bottom, open_.right)) - first;

    // A step's sample is the first past the long side with the lower v, or on it if that side owns
    // it. The side's v is a whole number over `run`. Moving that number by a half settles who owns
    // the sample, and keeps the v in pixels 2^-33 from a whole number, far more than is lost to
    // rounding near the tile. So the sample is that v plus a half, Rounded.
    const auto side_owns = hn::Or(steep, top_owns ? rise <= zero : rise < zero);
    const Doubles side = (start_v - Splat(kHalfPixel)) * run +
                         (first * Splat(kPixel) - start_u) * rise +
                         hn::IfThenElse(side_owns, Splat(-0.5), Splat(0.5));
    const Doubles per_run = Splat(1.0) / run;
    const Doubles first_v = side * per_run * Splat(1 / kPixel) + Splat(0.5);
    const Doubles slope = rise * per_run;
    const Doubles last_v = first_v + slope * (steps - Splat(1.0));
    const Doubles low_v = by_axis(open_.left, open_.top);
    const Doubles end_v = by_axis(open_.right, open_.bottom);

    const auto put = [&](Doubles values, PerLane& to)
                         HWY_ATTR { hn::Store(values, kF64, &to[lane]); };
    put(steps, steps_);
    put(first_v, first_v_);
    put(slope, slope_);
    put(low_v, low_v_);
    put(end_v, end_v_);
    put(by_axis(Tile::kSide, 1), place_per_u_);
    put(by_axis(1, Tile::kSide), place_per_v_);
    put(first, first_u_);
    put(u, from_u_);
    put(du, du_);
    put(hn::IfThenZeroElse(du == zero, Splat(1.0) / hn::IfThenElse(du == zero, run, du)), per_du_);
    return BitsOf(kF64, hn::And(steps > zero, hn::And(Rounded(hn::Max(first_v, last_v)) >= low_v,
                                                      Rounded(hn::Min(first_v, last_v)) < end_v)));
  }

  // Lists the fragments of a line, with Stroke's Along, DepthAt and BarycentricsAt operation for
  // operation. Returns how many the tile may draw, or nothing if a twin would be nearer at one.
  HWY_INLINE std::optional<int> Walk(int line, int lane, LineFragments& fragments) const {
    // The barycentrics of the corners, and of the first again.
    static constexpr std::array<Vector3, 4> kCorners = {
        {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 0}}};
    int from = from_[line];
    int to = to_[line];
    const Vector3* from_corner = &kCorners[source_[line] % 4];
    const Vector3* to_corner = from_corner + 1;
    // Seen end on, a line shows its nearer end.
    if (screen_.xy[from] == screen_.xy[to]) [[unlikely]] {
      if (screen_.depth[to] > screen_.depth[from]) {
        std::swap(from, to);
        std::swap(from_corner, to_corner);
      }
    }
    const Doubles from_depth = Splat(screen_.depth[from]);
    const Doubles to_depth = Splat(screen_.depth[to]);
    const Doubles w_ratio = Splat(clip_.w[to] / clip_.w[from]);
    const PrimitiveId primitive = first_primitive_ + cluster_.mesh_primitive[source_[line] / 4];
    const auto of = [&](const PerLane& values) HWY_ATTR { return Splat(values[lane]); };
    const auto clamped = [](Doubles t) HWY_ATTR { return hn::Clamp(t, Splat(0.0), Splat(1.0)); };

    int covered = 0;
    Doubles step = hn::Iota(kF64, 0);
    for (int left = static_cast<int>(steps_[lane]); left > 0; left -= kDoubleLanes) {
      const Doubles u = of(first_u_) + step;
      const Doubles v = Rounded(of(first_v_) + of(slope_) * step);
      const auto inside = hn::And(step < of(steps_), hn::And(v >= of(low_v_), v < of(end_v_)));
      covered += static_cast<int>(hn::CountTrue(kF64, inside));

      const Doubles past_from = u * Splat(kPixel) - of(from_u_);
      const Doubles along = clamped(past_from * of(per_du_));
      const Doubles twin_along = clamped((of(du_) - past_from) * of(per_du_));
      const NarrowFloats depth = hn::DemoteTo(
          kNarrowFloats, hn::IfThenElse(inside, from_depth + along * (to_depth - from_depth),
                                        Splat(std::numeric_limits<double>::quiet_NaN())));
      const NarrowFloats twin_depth =
          hn::DemoteTo(kNarrowFloats, to_depth + twin_along * (from_depth - to_depth));
      if (!hn::AllFalse(kNarrowFloats, twin_depth > depth)) return std::nullopt;

      const Doubles t = along / (along + (Splat(1.0) - along) * w_ratio);
      const NarrowInts place = hn::DemoteTo(
          kNarrowInts, hn::IfThenElseZero(inside, u * of(place_per_u_) + v * of(place_per_v_)));
      const Vector3 start = *from_corner;
      const Vector3 change = *to_corner - start;
      if constexpr (kHiding) {
        DrawUnlessHidden(BitsOf(kF64, inside), place, depth, primitive, t, start, change);
      } else {
        fragments.Add(std::min(left, kDoubleLanes), place, depth, primitive,
                      hn::DemoteTo(kNarrowFloats, Splat(start.y) + t * Splat(change.y)),
                      hn::DemoteTo(kNarrowFloats, Splat(start.z) + t * Splat(change.z)));
      }
      step = step + Splat(1.0 * kDoubleLanes);
    }
    return covered;
  }

  // Draws the fragments in some lanes, one bit for each. Their barycentrics are start + t change.
  HWY_INLINE void DrawUnlessHidden(uint32_t lanes, NarrowInts place, NarrowFloats depth,
                                   PrimitiveId primitive, Doubles t, Vector3 start,
                                   Vector3 change) const {
    std::array<int32_t, kDoubleLanes> places;
    std::array<float, kDoubleLanes> depths;
    std::array<double, kDoubleLanes> ts;
    hn::StoreU(place, kNarrowInts, places.data());
    hn::StoreU(depth, kNarrowFloats, depths.data());
    hn::StoreU(t, kF64, ts.data());
    for (; lanes != 0; lanes &= lanes - 1) {
      const int i = kDoubleLanes == 1 ? 0 : std::countr_zero(lanes);
      const int sample = Tile::SampleIndex(places[i] % Tile::kSide, places[i] / Tile::kSide);
      if (!tile_.IsBeatenBy(sample, depths[i], primitive)) continue;
      const Vector3 barycentrics = start + ts[i] * change;
      if (hiding_->Hide(sample, primitive, barycentrics)) continue;
      tile_.depth[sample] = depths[i];
      tile_.primitive[sample] = primitive;
      tile_.stroke_barycentrics[places[i]] = {static_cast<float>(barycentrics.y),
                                              static_cast<float>(barycentrics.z)};
    }
  }

  const Cluster& cluster_;
  const ScreenVertices& screen_;
  const ClipVertices& clip_;
  const PrimitiveId first_primitive_;
  const HidingFaces* const hiding_;  // Not null with kHiding.
  Tile& tile_;
  const PixelRect open_;  // The drawable samples.

  // Unused entries are lines from the first vertex to itself, which are set up but not drawn.
  using PerLine = std::array<uint8_t, 3 * Cluster::kMaxPrimitives + 1>;
  int count_ = 0;
  PerLine from_{}, to_{};  // Vertices of the cluster.
  PerLine source_;         // 4 times the primitive's index in the cluster, plus the first corner.
  PerLine twins_{};        // How many each line has, from index 1 on.

  using PerLane = std::array<double, kLanes>;
  alignas(64) PerLane steps_, first_u_, first_v_, slope_;  // In pixels.
  alignas(64) PerLane low_v_, end_v_;                      // The drawable range.
  alignas(64) PerLane place_per_u_, place_per_v_;
  alignas(64) PerLane from_u_, du_, per_du_;  // In subpixels.
};

}  // namespace

HWY_FLATTEN std::optional<int> DrawThinLines(const ClusterInView& in_view, const View& view,
                                             const HidingFaces* hiding, Tile& tile,
                                             FrameStats& stats) {
  const Cluster& cluster = *in_view.cluster;
  const Placement& placement = *in_view.placement;
  ScreenVertices screen;
  TransformVertices(cluster, placement.clip_from_model, view.grid, screen);
  if (screen.IsAnyOutside(cluster.vertex_count)) return std::nullopt;
  const ClipVertices clip(cluster, placement.clip_from_model);
  uint64_t wanted = PrimitivesNear(tile.drawable, cluster, screen);

  const bool faces = placement.instance->HasFaces();
  // A hidden-line drawing has counted its triangles as faces.
  const bool counted = view.options.polygon_mode == PolygonMode::kHiddenLine ||
                       std::atomic_ref(in_view.counted).load(std::memory_order_relaxed);
  if (faces && counted) {
    wanted = TrianglesKept(wanted, cluster, clip, placement.windings);
  } else if (faces) {
    const int count = cluster.primitive_count;
    const uint64_t kept = TrianglesKept(~0ULL >> (64 - count), cluster, clip, placement.windings);
    in_view.CountOnce({.transformed = count, .facing_away = count - std::popcount(kept)}, stats);
    wanted &= kept;
  }
  if (wanted == 0) return 0;

  const Instance& instance = *placement.instance;
  const auto draw = [&](auto&& lines) HWY_ATTR {
    lines.List(wanted, faces);
    return lines.Draw(view.grid.fill_rule);
  };
  PrefetchCorners(*instance.mesh, cluster, wanted);
  const PrimitiveId first = instance.first_primitive;
  const std::optional<int> samples =
      hiding != nullptr ? draw(ThinLines<true>(cluster, screen, clip, first, hiding, tile))
                        : draw(ThinLines<false>(cluster, screen, clip, first, hiding, tile));
  // Fetching all pays only if most primitives have samples.
  if (samples >= std::popcount(wanted)) PrefetchVertices(*instance.mesh, cluster, wanted);
  return samples;
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(DrawThinLines);

std::optional<int> DrawThinLines(const ClusterInView& cluster, const View& view,
                                 const HidingFaces* hiding, Tile& tile, FrameStats& stats) {
  return HWY_DYNAMIC_DISPATCH(DrawThinLines)(cluster, view, hiding, tile, stats);
}

}  // namespace frustum
#endif
