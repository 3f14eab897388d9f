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
        interpolation_(surface.interpolation),
        left_(FromCenter(tile.left, surface.view->grid.x_center)),
        top_(FromCenter(tile.top, surface.view->grid.y_center)) {}

  // The index in TriangleCorners of the vector of samples that starts at `i`.
  static constexpr int TriangleOf(int i) { return kOneTriangle ? 0 : i; }

  HWY_NOINLINE void FindBarycentrics(int lanes) {
    for (int i = 0; stroked_tile_ != nullptr && i < lanes; ++i) {
      perspective.second.values[i] = stroked_tile_->stroke_barycentrics[batch_.place[i]][0];
      perspective.third.values[i] = stroked_tile_->stroke_barycentrics[batch_.place[i]][1];
    }
    if (stroked_tile_ == nullptr) FindPerspectiveBarycentrics(lanes);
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

  // The square of how many texels a step of `pixels` across or down covers, whichever is more.
  HWY_NOINLINE Floats SquaredReachInTexels(const Texture& texture, float pixels, int i) const {
    if (stroked_tile_ != nullptr || interpolation_ == Interpolation::kFlat) return hn::Zero(kF32);
    const int t = TriangleOf(i);
    const auto texels_at = [&](float dx, float dy) HWY_ATTR {
      const Vectors areas = AreasAt(i, Splat(left_ + dx), Splat(top_ + dy));
      const Floats per_total = Splat(1.0F) / (areas.x + areas.y + areas.z);
      const auto along = [&](const AtCorners<Channel>& c, int size) HWY_ATTR {
        return (areas.y * (c[1].Get(t) - c[0].Get(t)) + areas.z * (c[2].Get(t) - c[0].Get(t))) *
               per_total * Splat(static_cast<float>(size));
      };
      return Vectors{along(corners_.u, texture.width()), along(corners_.v, texture.height()),
                     hn::Zero(kF32)};
    };
    const Vectors across = texels_at(pixels / 2, 0) - texels_at(-pixels / 2, 0);
    const Vectors down = texels_at(0, pixels / 2) - texels_at(0, -pixels / 2);
    return hn::Max(PositivePart(Dot(across, across)), PositivePart(Dot(down, down)));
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

  // The barycentrics of each sample of a tile whose first is at (left, top), not yet normalized.
  // With the sample as the origin, each is the area that the other two corners span.
  HWY_INLINE Vectors AreasAt(int i, Floats left, Floats top) const {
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
    return Cross({x[0], x[1], x[2]}, {y[0], y[1], y[2]});
  }

  HWY_INLINE void FindPerspectiveBarycentrics(int lanes) {
    const Floats left = Splat(left_);
    const Floats top = Splat(top_);
    VectorChannel areas;
    for (int i = 0; i < lanes; i += kLanes)
      areas.Put(i, corners_.determinant_sign.Get(TriangleOf(i)) * AreasAt(i, left, top));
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
  const Interpolation interpolation_;
  const float left_, top_;    // The tile's corner, in pixels from the viewport's centre.
  Barycentrics uncorrected_;  // Affine ones, or those of the first corner.
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
