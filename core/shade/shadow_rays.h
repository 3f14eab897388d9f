// Whether a light reaches a sample: one ray for each, through the ray caster's hierarchy.
#pragma once

#include "core/shade/sample_batch.h"
#include "core/shade/surface.h"

namespace frustum {

class ShadowRays {
 public:
  using PerSample = SampleBatch::PerSample<float>;

  // Takes each sample's second and third barycentrics. Requires a surface with casters.
  ShadowRays(const Surface& surface, const SampleBatch& batch, const PerSample& second,
             const PerSample& third);

  // Multiplies each strength that is above 0 by the share of the light that gets to its sample.
  void Dim(const Light& light, PerSample& strengths) const;

 private:
  const Surface& surface_;
  const int count_;
  SampleBatch::PerSample<Vector3> origins_;  // In the casters' unit space.
  PerSample gaps_;  // How far off a surface a ray must start, for rounding not to put it under it.
  struct Facet {
    Float3 normal;
    float size;  // 0 unless the face is smooth and its material physically based.
  };
  SampleBatch::PerSample<Facet> facets_;
};

}  // namespace frustum
