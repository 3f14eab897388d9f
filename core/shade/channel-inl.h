// The arrays that carry a batch from one stage of the shader to the next.
#if defined(FRUSTUM_CORE_SHADE_CHANNEL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_CHANNEL_INL_H
#undef FRUSTUM_CORE_SHADE_CHANNEL_INL_H
#else
#define FRUSTUM_CORE_SHADE_CHANNEL_INL_H
#endif

#include "core/shade/sample_batch.h"
#include "core/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// One float for each sample. `i` is the first of a vector of them.
struct Channel {
  HWY_INLINE Floats Get(int i) const { return hn::Load(kF32, &values[i]); }
  HWY_INLINE void Put(int i, Floats v) { hn::Store(v, kF32, &values[i]); }

  alignas(64) SampleBatch::PerSample<float> values;
};

struct VectorChannel {
  HWY_INLINE Vectors Get(int i) const { return {x.Get(i), y.Get(i), z.Get(i)}; }
  HWY_INLINE void Put(int i, const Vectors& v) {
    x.Put(i, v.x);
    y.Put(i, v.y);
    z.Put(i, v.z);
  }

  Channel x, y, z;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
