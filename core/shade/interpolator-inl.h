// From samples to the attributes of their triangles. Barycentrics come from the whole triangle in
// homogeneous coordinates, so no attribute is ever clipped: Olano and Greer, "Triangle Scan
// Conversion using 2D Homogeneous Coordinates" (1997).
#if defined(FRUSTUM_CORE_SHADE_INTERPOLATOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_INTERPOLATOR_INL_H
#undef FRUSTUM_CORE_SHADE_INTERPOLATOR_INL_H
#else
#define FRUSTUM_CORE_SHADE_INTERPOLATOR_INL_H
#endif

#include "core/pipeline/stroke.h"
#include "core/shade/corners-inl.h"
#include "core/shade/ray_frames-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// The barycentrics of a triangle's second and third corners, for each sample. The first corner has
// what is left of 1.
struct Barycentrics {
  Channel second, third;
};

// Finds the barycentrics of a batch, and interpolates with them. With one triangle for all samples,
// what belongs to triangles fills only the first vector. That saves work and changes no result.
template <bool kOneTriangle>
class Interpolator {
 public:
  HWY_INLINE Interpolator(const Surface& surface, const Tile& tile, const SampleBatch& batch,
                          const TriangleCorners& corners)
      : batch_(batch),
        corners_(corners),
        stroked_tile_(IsStroked(*surface.instance, surface.view->options) ? &tile : nullptr),
        of_points_(surface.instance->mesh->primitive() == Primitive::kPoints),
        rays_(tile.rays),
        interpolation_(surface.interpolation),
        left_(FromCenter(tile.left, surface.view->grid.x_center)),
        top_(FromCenter(tile.top, surface.view->grid.y_center)) {}

  // The index in TriangleCorners of the vector of samples that starts at `i`.
  static constexpr int TriangleOf(int i) { return kOneTriangle ? 0 : i; }

  HWY_NOINLINE void FindBarycentrics(int lanes) {
    if (of_points_) perspective = {};
    for (int i = 0; stroked_tile_ != nullptr && !of_points_ && i < lanes; ++i) {
      perspective.second.values[i] = stroked_tile_->stroke_barycentrics[batch_.place[i]][0];
      perspective.third.values[i] = stroked_tile_->stroke_barycentrics[batch_.place[i]][1];
    }
    if (stroked_tile_ == nullptr && rays_ == nullptr) FindPerspectiveBarycentrics(lanes);
    if (stroked_tile_ == nullptr && rays_ != nullptr) FindBarycentricsBehindLens(lanes);
    if (IsAffine(interpolation_)) FindAffineBarycentrics(lanes);
    if (interpolation_ == Interpolation::kFlat) uncorrected_ = {};
  }

  // Interpolates an attribute. The result is exact where the corners agree, so that a plain colour
  // has no noise.
  template <class ChannelType>
  static HWY_INLINE auto Blend(const AtCorners<ChannelType>& attribute,
                               const Barycentrics& barycentrics, int i) {
    const int t = TriangleOf(i);
    const auto first = attribute[0].Get(t);
    return first + barycentrics.second.Get(i) * (attribute[1].Get(t) - first) +
           barycentrics.third.Get(i) * (attribute[2].Get(t) - first);
  }

  // Finds how much the perspective barycentrics change over a step of `pixels` across, and down.
  HWY_NOINLINE void FindSteps(float pixels, int lanes, Barycentrics& across,
                              Barycentrics& down) const {
    if (stroked_tile_ != nullptr || interpolation_ == Interpolation::kFlat) {
      across = down = {};
      return;
    }
    if (rays_ != nullptr) return FindStepsBehindLens(pixels, lanes, across, down);
    for (int i = 0; i < lanes; i += kLanes) {
      const auto [x, y] = CornersFromSample(i, Splat(left_), Splat(top_));
      const int t = TriangleOf(i);
      const Vectors w = {corners_.screen[0].z.Get(t), corners_.screen[1].z.Get(t),
                         corners_.screen[2].z.Get(t)};
      const Floats scale = Splat(pixels) / Total(Cross(x, y));
      PutStep(Cross(y, w), scale, i, across);
      PutStep(Cross(w, x), scale, i, down);
    }
  }

  // How much an attribute changes over such a step.
  static HWY_INLINE Floats Change(const AtCorners<Channel>& attribute, const Barycentrics& step,
                                  int i) {
    const int t = TriangleOf(i);
    const Floats first = attribute[0].Get(t);
    return step.second.Get(i) * (attribute[1].Get(t) - first) +
           step.third.Get(i) * (attribute[2].Get(t) - first);
  }

  // The barycentrics of colours and texture coordinates.
  const Barycentrics& for_colors() const {
    return interpolation_ == Interpolation::kPerspective ? perspective : uncorrected_;
  }
  // Those of the positions and normals that are lit.
  const Barycentrics& for_lighting() const {
    return interpolation_ == Interpolation::kFullyAffine ? uncorrected_ : perspective;
  }

  Barycentrics perspective;

 private:
  static float FromCenter(int pixel, int32_t center) {
    return static_cast<float>(pixel * kSubpixelsPerPixel - center) / kSubpixelsPerPixel;
  }

  // The x w and the y w of the three corners, with each sample as the origin. The tile's first is
  // at (left, top).
  HWY_INLINE std::array<Vectors, 2> CornersFromSample(int i, Floats left, Floats top) const {
    static_assert(Tile::kSide == 1 << 6);
    const Ints place = hn::Load(kI32, &batch_.place[i]);
    const Floats sample_x = left + hn::ConvertTo(kF32, hn::And(place, Splat(Tile::kSide - 1)));
    const Floats sample_y = top + hn::ConvertTo(kF32, hn::ShiftRight<6>(place));
    std::array<Floats, 3> x;
    std::array<Floats, 3> y;
    for (int k = 0; k < 3; ++k) {
      const Vectors corner = corners_.screen[k].Get(TriangleOf(i));
      x[k] = corner.x - sample_x * corner.z;
      y[k] = corner.y - sample_y * corner.z;
    }
    return {{{x[0], x[1], x[2]}, {y[0], y[1], y[2]}}};
  }

  HWY_INLINE void FindPerspectiveBarycentrics(int lanes) {
    const Floats left = Splat(left_);
    const Floats top = Splat(top_);
    VectorChannel areas;
    // A corner's barycentric is in proportion to the area that the other two span with the sample.
    for (int i = 0; i < lanes; i += kLanes) {
      const auto [x, y] = CornersFromSample(i, left, top);
      areas.Put(i, corners_.determinant_sign.Get(TriangleOf(i)) * Cross(x, y));
    }
    NormalizeAreas(areas, lanes);
  }

  // The three corners' coordinates along one axis of their samples' frames.
  HWY_INLINE Vectors CornersAlong(const Vectors& axis, int i) const {
    const auto along = [&](int k)
                           HWY_ATTR { return Dot(axis, corners_.screen[k].Get(TriangleOf(i))); };
    return {along(0), along(1), along(2)};
  }

  HWY_NOINLINE void FindBarycentricsBehindLens(int lanes) {
    VectorChannel areas;
    for (int i = 0; i < lanes; i += kLanes) {
      const RayFrames frames(LoadRays(*rays_, batch_, i));
      areas.Put(i, corners_.determinant_sign.Get(TriangleOf(i)) *
                       Cross(CornersAlong(frames.x, i), CornersAlong(frames.y, i)));
    }
    NormalizeAreas(areas, lanes);
  }

  HWY_NOINLINE void FindStepsBehindLens(float pixels, int lanes, Barycentrics& across,
                                        Barycentrics& down) const {
    for (int i = 0; i < lanes; i += kLanes) {
      const RayFrames frames(LoadRays(*rays_, batch_, i));
      const Vectors x = CornersAlong(frames.x, i);
      const Vectors y = CornersAlong(frames.y, i);
      const Vectors w = CornersAlong(frames.z, i);
      const Floats scale = Splat(pixels) / Total(Cross(x, y));
      const auto change_towards = [&](const Vectors& next) HWY_ATTR {
        return Dot(next, frames.x) * Cross(y, w) + Dot(next, frames.y) * Cross(w, x);
      };
      PutStep(change_towards(LoadRays(*rays_, batch_, i, 1, 0)), scale, i, across);
      PutStep(change_towards(LoadRays(*rays_, batch_, i, 0, 1)), scale, i, down);
    }
  }

  static HWY_INLINE Floats Total(const Vectors& v) { return v.x + v.y + v.z; }

  // A barycentric is an area over the total, and the areas are linear in the sample. `change` is
  // theirs over one step.
  HWY_INLINE void PutStep(const Vectors& change, Floats scale, int i, Barycentrics& step) const {
    step.second.Put(i, scale * (change.y - perspective.second.Get(i) * Total(change)));
    step.third.Put(i, scale * (change.z - perspective.third.Get(i) * Total(change)));
  }

  HWY_INLINE void NormalizeAreas(const VectorChannel& areas, int lanes) {
    // A snapped triangle can cover a sample just outside the true one: never extrapolate.
    const auto inside = [](Floats area) HWY_ATTR { return Greater(area, Splat(0x1p-100F)); };
    for (int i = 0; i < lanes; i += kLanes)
      Normalize(inside(areas.x.Get(i)), inside(areas.y.Get(i)), inside(areas.z.Get(i)), i,
                perspective);
  }

  // Multiplying by w undoes the perspective correction.
  HWY_INLINE void FindAffineBarycentrics(int lanes) {
    for (int i = 0; i < lanes; i += kLanes) {
      const auto w = [&](int k) HWY_ATTR { return corners_.screen[k].z.Get(TriangleOf(i)); };
      const Floats second = perspective.second.Get(i);
      const Floats third = perspective.third.Get(i);
      Normalize((Splat(1.0F) - second - third) * w(0), second * w(1), third * w(2), i,
                uncorrected_);
    }
  }

  static HWY_INLINE void Normalize(Floats first, Floats second, Floats third, int i,
                                   Barycentrics& barycentrics) {
    const Floats per_total = Splat(1.0F) / (first + second + third);
    barycentrics.second.Put(i, second * per_total);
    barycentrics.third.Put(i, third * per_total);
  }

  const SampleBatch& batch_;
  const TriangleCorners& corners_;
  const Tile* const stroked_tile_;  // Null for faces.
  const bool of_points_;            // A tile has no barycentrics for those.
  const TileRays* const rays_;      // Null without a lens.
  const Interpolation interpolation_;
  const float left_, top_;    // The tile's corner, in pixels from the viewport's centre.
  Barycentrics uncorrected_;  // Affine ones, or those of the first corner.
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
