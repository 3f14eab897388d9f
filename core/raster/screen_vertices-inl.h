// A cluster's vertices, transformed and snapped.
#if defined(FRUSTUM_CORE_RASTER_SCREEN_VERTICES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_RASTER_SCREEN_VERTICES_INL_H
#undef FRUSTUM_CORE_RASTER_SCREEN_VERTICES_INL_H
#else
#define FRUSTUM_CORE_RASTER_SCREEN_VERTICES_INL_H
#endif

#include "core/pipeline/sample_grid.h"
#include "core/scene/cluster.h"
#include "core/simd/quads-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

struct ScreenPoints {
  Ints x, y;
};

// One 64-bit word for each of a cluster's vertices, with room for whole vectors of them.
template <typename T>
struct VertexWords {
  // The low and the high halves of the words of the `kLanes` vertices in a list.
  template <class Number>
  HWY_INLINE std::array<Ints, 2> HalvesAt(const Number* numbers) const {
    static_assert(sizeof(T) == 8);
#if FRUSTUM_HAS_AVX512
    // The words fill seven registers, and one instruction picks from two.
    static_assert(Cluster::kMaxVertices == 7 * 8);
    Ints number;
    if constexpr (sizeof(Number) == 1) {
      number = hn::PromoteTo(kI32, hn::LoadU(hn::Rebind<Number, decltype(kI32)>(), numbers));
    } else {
      number = hn::LoadU(kI32, numbers);
    }
    const auto is_odd_pair = hn::TestBit(number, Splat(16));
    const auto is_upper = hn::TestBit(number, Splat(32));
    const auto halves = [&](Ints index) HWY_ATTR {
      const auto of_pair = [&](int first, int second) HWY_ATTR {
        return Ints{_mm512_permutex2var_epi32(_mm512_load_si512(&words[8 * first]), index.raw,
                                              _mm512_load_si512(&words[8 * second]))};
      };
      return hn::IfThenElse(is_upper, hn::IfThenElse(is_odd_pair, of_pair(6, 6), of_pair(4, 5)),
                            hn::IfThenElse(is_odd_pair, of_pair(2, 3), of_pair(0, 1)));
    };
    return {halves(number + number), halves(number + number + Splat(1))};
#else
    const auto columns = LoadColumns(
        [&](int lane) { return reinterpret_cast<const float*>(&words[numbers[lane]]); });
    return {hn::BitCast(kI32, columns[0]), hn::BitCast(kI32, columns[1])};
#endif
  }

  T& operator[](size_t i) { return words[i]; }
  const T& operator[](size_t i) const { return words[i]; }

  // LoadColumns reads two words at a time, so there is a spare one at the end.
  alignas(64) std::array<T, Cluster::kMaxVertices + 1> words;
};

struct ScreenVertices {
  ScreenVertex operator[](int i) const {
    return {static_cast<int32_t>(xy[i]), static_cast<int32_t>(xy[i] >> 32), depth[i]};
  }

  // The positions of the vertices whose numbers are the next `kLanes` in a list.
  HWY_INLINE ScreenPoints At(const uint8_t* numbers) const {
    const auto [x, y] = xy.HalvesAt(numbers);
    return {x, y};
  }

  // Writes the depths of such vertices.
  HWY_INLINE void CopyDepths(const int32_t* numbers, double* to) const {
#if FRUSTUM_HAS_AVX512
    const auto [low, high] = depth.HalvesAt(numbers);
    hn::StoreInterleaved2(low, high, kI32, reinterpret_cast<int32_t*>(to));
#else
    for (int lane = 0; lane < kLanes; ++lane) to[lane] = depth[numbers[lane]];
#endif
  }

  // Whether any of the first `count` vertices has no screen position.
  bool IsAnyOutside(int count) const { return (outside & ((1ULL << count) - 1)) != 0; }

  VertexWords<uint64_t> xy;  // x is in the low half of each, and y in the high.
  VertexWords<double> depth;
  // One bit for each vertex that is outside the guard band, and so has no screen position.
  uint64_t outside;
};

// Snapping to whole pixels is for exercises, which are small, so it is not done in vectors.
HWY_NOINLINE inline void SnapToPixels(const Cluster& cluster, const Matrix4 clip_from_model,
                                      const SampleGrid grid, ScreenVertices& screen) {
  for (int i = 0; i < cluster.vertex_count; ++i) {
    if ((screen.outside >> i & 1) != 0) continue;
    const ScreenVertex snapped = grid.Snap(clip_from_model * Point(cluster.Position(i)));
    screen.xy[i] = static_cast<uint32_t>(snapped.x) | static_cast<uint64_t>(snapped.y) << 32;
  }
}

// Matrix4's product, ClipVolume::OutcodeOf and SampleGrid::Snap, operation for operation.
HWY_INLINE void TransformVertices(const Cluster& cluster, const Matrix4 clip_from_model,
                                  const SampleGrid grid, ScreenVertices& screen) {
  const hn::Rebind<float, decltype(kF64)> narrow_floats;
  const hn::RebindToUnsigned<decltype(kF64)> words;
  // Adding this leaves no bits for a fraction, so the addition itself rounds to nearest even, and
  // the low 32 bits of the sum are the integer.
  const Doubles rounder = Splat(0x1.8p52);

  uint64_t outside = 0;
  for (int i = 0, count = cluster.vertex_count; i < count; i += kDoubleLanes) {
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
    outside |= uint64_t{BitsOf(kF64, hn::Not(inside))} << i;

    const Doubles reciprocal = hn::IfThenElseZero(inside, Splat(1.0) / w);
    const auto snap = [&](Doubles clip, double scale, int32_t center) HWY_ATTR {
      return hn::BitCast(words, clip * reciprocal * Splat(scale) + rounder + Splat(1.0 * center));
    };
    hn::Store(hn::Or(hn::And(snap(x, grid.x_scale, grid.x_center), hn::Set(words, 0xFFFF'FFFF)),
                     hn::ShiftLeft<32>(snap(y, grid.y_scale, grid.y_center))),
              words, &screen.xy[i]);
    hn::Store(Splat(grid.depth_origin) - z * reciprocal, kF64, &screen.depth[i]);
  }
  screen.outside = outside;
  if (grid.pixel_snap) SnapToPixels(cluster, clip_from_model, grid, screen);
}

// The first and the last sample from the least of three coordinates to the greatest, or within
// `reach` subpixels of them.
struct SampleRange {
  HWY_INLINE SampleRange(Ints a, Ints b, Ints c, int32_t reach)
      : first(hn::ShiftRight<kSubpixelBits>(hn::Min(hn::Min(a, b), c) +
                                            Splat(kSubpixelsPerPixel - 1 - reach))),
        last(hn::ShiftRight<kSubpixelBits>(hn::Max(hn::Max(a, b), c) + Splat(reach))) {}

  HWY_INLINE auto IsBeside(int low, int end) const {
    return hn::Or(first > Splat(end - 1), last < Splat(low));
  }
  HWY_INLINE void Narrow(int low, int end) {
    first = hn::Max(first, Splat(low));
    last = hn::Min(last, Splat(end - 1));
  }

  Ints first, last;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
