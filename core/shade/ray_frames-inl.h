// Behind a lens, each sample is shaded as the middle of a pinhole camera that looks along its ray.
#if defined(FRUSTUM_CORE_SHADE_RAY_FRAMES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_RAY_FRAMES_INL_H
#undef FRUSTUM_CORE_SHADE_RAY_FRAMES_INL_H
#else
#define FRUSTUM_CORE_SHADE_RAY_FRAMES_INL_H
#endif

#include "core/raster/tile_rays.h"
#include "core/shade/channel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// The rays of the vector of samples that starts at `i`, or of their neighbours.
HWY_INLINE Vectors LoadRays(const TileRays& rays, const SampleBatch& batch, int i, int right = 0,
                            int down = 0) {
  VectorChannel loaded;
  for (int lane = 0; lane < kLanes; ++lane) {
    const int place = batch.place[i + lane];
    const Float3& ray = rays.At(place % Tile::kSide + right, place / Tile::kSide + down);
    loaded.x.values[lane] = ray[0];
    loaded.y.values[lane] = ray[1];
    loaded.z.values[lane] = ray[2];
  }
  return loaded.Get(0);
}

// A right-handed frame around each unit vector z: Duff and others, "Building an Orthonormal Basis,
// Revisited" (2017).
struct RayFrames {
  HWY_INLINE explicit RayFrames(const Vectors& ray) : z(ray) {
    const Floats sign = hn::IfThenElse(z.z < hn::Zero(kF32), Splat(-1.0F), Splat(1.0F));
    const Floats a = Splat(-1.0F) / (sign + z.z);
    const Floats b = z.x * z.y * a;
    x = {Splat(1.0F) + sign * z.x * z.x * a, sign * b, hn::Neg(sign * z.x)};
    y = {b, sign + z.y * z.y * a, hn::Neg(z.y)};
  }

  Vectors x, y, z;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
