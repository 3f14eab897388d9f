// Where the shadow rays of a triangle's samples start.
#if defined(FRUSTUM_CORE_SHADE_SHADOW_RECEIVERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_SHADOW_RECEIVERS_INL_H
#undef FRUSTUM_CORE_SHADE_SHADOW_RECEIVERS_INL_H
#else
#define FRUSTUM_CORE_SHADE_SHADOW_RECEIVERS_INL_H
#endif

#include "core/shade/surface.h"
#include "core/simd/points-inl.h"
#include "core/simd/quads-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// The corners of one vector of triangles, as their mesh has them.
class FetchedCorners {
 public:
  HWY_INLINE FetchedCorners(const Mesh& mesh, const uint32_t* numbers) {
    const Vertex* vertices = mesh.vertices().data();
    const Corners* triangles = mesh.primitives().data();
    for (int k = 0; k < 3; ++k) {
      const std::array<Floats, 8> columns = LoadEightColumns([&](int lane) {
        return reinterpret_cast<const float*>(&vertices[triangles[numbers[lane]][k]]);
      });
      for (int c = 0; c < 6; ++c) hn::Store(columns[c], kF32, values_[k][c].data());
    }
  }

  // Those of corner `k` of the triangles from `lane` on.
  HWY_INLINE Points Positions(int k, int lane) const { return Load(k, 0, lane); }
  HWY_INLINE Points Normals(int k, int lane) const { return Load(k, 3, lane); }

 private:
  HWY_INLINE Points Load(int k, int c, int lane) const {
    return {LoadAsDoubles(&values_[k][c][lane]), LoadAsDoubles(&values_[k][c + 1][lane]),
            LoadAsDoubles(&values_[k][c + 2][lane])};
  }

  alignas(64) std::array<std::array<std::array<float, kLanes>, 6>, 3> values_;
};

// One triangle in each lane, in the casters' unit space, as the side of it that is seen.
class Receivers {
 public:
  HWY_INLINE void SetUp(const Surface& surface, const FetchedCorners& fetched, int lane) {
    const ReceiverSpace& space = surface.receiver_space;
    is_projective_ = surface.projective;
    for (int k = 0; k < 3; ++k) {
      const Points p = fetched.Positions(k, lane);
      const auto row = [&](int r) HWY_ATTR { return TimesPoint(space.from_model.Row(r), p); };
      corners_[k] = {row(0), row(1), row(2)};
      if (!is_projective_) continue;
      w_[k] = row(3);
      corners_[k] = (Splat(1.0) / w_[k]) * corners_[k];
    }
    const Doubles size =
        Greater(Greater(LargestMagnitude(corners_[0]), LargestMagnitude(corners_[1])),
                LargestMagnitude(corners_[2]));
    gap = Splat(0x1p-19) * (size + Splat(0x1p-3));
    const Points area = Cross(corners_[1] - corners_[0], corners_[2] - corners_[0]);
    const Points to_viewer = SplatPoint(Xyz(space.viewer)) - Splat(space.viewer.w) * corners_[0];
    normal = WithSignOf(Dot(area, to_viewer), InverseLength(area)) * area;

    is_curved_ = false;
    facet_size = hn::Zero(kF64);
    if (surface.shading == Shading::kFlat || is_projective_) return;
    // A normal that is far from the face's stands for a crease, and not for a curved surface.
    constexpr double kSmoothCosine = 0.8;
    for (int k = 0; k < 3; ++k) {
      const Points own = fetched.Normals(k, lane);
      const auto row = [&](int r)
                           HWY_ATTR { return TimesDirection(space.normal_from_model.Row(r), own); };
      const Points n = {row(0), row(1), row(2)};
      const Doubles per_length = InverseLength(n);
      const Doubles cosine = Dot(n, normal) * per_length;
      smooth_[k] = hn::IfThenElseZero(hn::Abs(cosine) > Splat(kSmoothCosine),
                                      WithSignOf(cosine, per_length)) *
                   n;
    }
    is_curved_ = true;
    if (surface.physical) FindFacetSize();
  }

  // Where the shadow rays of the points with these barycentrics start. A point is lifted to about
  // where the curved surface would be, or its own facets would shadow it: Hanika, "Hacking the
  // Shadow Terminator" (2021).
  HWY_INLINE Points RayOrigins(Doubles second, Doubles third) const {
    std::array<Doubles, 3> barycentrics = {Splat(1.0) - second - third, second, third};
    if (is_projective_) {
      for (int k = 0; k < 3; ++k) barycentrics[k] = barycentrics[k] * w_[k];
      const Doubles per_total = Splat(1.0) / (barycentrics[0] + barycentrics[1] + barycentrics[2]);
      for (Doubles& barycentric : barycentrics) barycentric = barycentric * per_total;
    }
    const Points point = corners_[0] + barycentrics[1] * (corners_[1] - corners_[0]) +
                         barycentrics[2] * (corners_[2] - corners_[0]);
    Points lift = gap * normal;
    for (int k = 0; k < 3 && is_curved_; ++k) {
      const Doubles below = Greater(Dot(corners_[k] - point, smooth_[k]), hn::Zero(kF64));
      lift = lift + barycentrics[k] * below * smooth_[k];
    }
    return point + lift;
  }

  Points normal;
  Doubles gap;  // How far off a face a ray must start, for rounding not to put it under the face.
  // How far the flat faces around it may stand out from the curve that they stand for, as seen
  // along it. It is 0 unless the face is smooth and its material physically based.
  Doubles facet_size;

 private:
  static HWY_INLINE Doubles WithSignOf(Doubles sign, Doubles magnitude) {
    return hn::IfThenElse(sign < hn::Zero(kF64), hn::Neg(magnitude), magnitude);
  }

  HWY_INLINE void FindFacetSize() {
    // A face whose normals lean by 15 degrees or more is wholly a stand-in for a curve.
    constexpr double kSineOfFullCurve = 0.25;
    Doubles squared_sine = hn::Zero(kF64);
    Doubles squared_longest = hn::Zero(kF64);
    for (int k = 0; k < 3; ++k) {
      const Points lean = Cross(smooth_[k], normal);
      const Points edge = corners_[k] - corners_[(k + 1) % 3];
      squared_sine = Greater(Dot(lean, lean), squared_sine);
      squared_longest = Greater(Dot(edge, edge), squared_longest);
    }
    facet_size = hn::Sqrt(squared_longest) *
                 hn::Min(hn::Sqrt(squared_sine) * Splat(1 / kSineOfFullCurve), Splat(1.0));
  }

  std::array<Points, 3> corners_, smooth_;
  std::array<Doubles, 3> w_;
  bool is_projective_, is_curved_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
