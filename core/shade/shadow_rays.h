// Whether a light reaches a sample: one ray for each, through the ray caster's hierarchy.
#pragma once

#include "core/shade/sample_batch.h"
#include "core/shade/surface.h"

namespace frustum {

// The shadow rays of one batch. All lights share where they start.
struct ShadowRays {
  using PerSample = SampleBatch::PerSample<float>;

  // Takes each sample's second and third barycentrics. Requires a surface with casters.
  ShadowRays(const Surface& lit, const SampleBatch& samples, const PerSample& seconds,
             const PerSample& thirds)
      : surface(lit), batch(samples), second(seconds), third(thirds) {
    FRUSTUM_REQUIRE(surface.casters != nullptr);
  }

  // Multiplies each strength that is above 0 by the share of the light that gets to its sample.
  // Requires strengths that are aligned as a vector is.
  void Dim(const Light& light, PerSample& strengths);

  const Surface& surface;
  const SampleBatch& batch;
  const PerSample& second;
  const PerSample& third;

  // One bit for each packet of samples whose entries below are known. They are found when a light
  // first reaches the packet. See Receivers for what they mean.
  uint32_t known = 0;
  alignas(64) std::array<SampleBatch::PerSample<double>, 3> origin;
  alignas(64) std::array<PerSample, 3> normal;
  alignas(64) PerSample gap, facet_size;
};

}  // namespace frustum
