#include "core/shade/physical_shader.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/shade/physical_shader.cc"
#include <hwy/foreach_target.h>

#include "core/shade/batch_output-inl.h"
#include "core/shade/physical_inputs-inl.h"
#include "core/shade/physical_lighting-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {
namespace {

// Writes the share of the light behind each sample that passes it.
HWY_NOINLINE void WritePassing(const PhysicalPoints& points, const Channel& share, Vector3 tint,
                               const SampleBatch& batch, bool in_blocks, LightTile& tile) {
  VectorChannel passing;
  for (int i = 0; i < batch.count; i += kLanes)
    passing.Put(i, Saturated(share.Get(i) * (Splat(tint) * points.base_color.Get(i))));
  Scatter(passing.x.values, batch, in_blocks, tile.planes[0].data());
  Scatter(passing.y.values, batch, in_blocks, tile.planes[1].data());
  Scatter(passing.z.values, batch, in_blocks, tile.planes[2].data());
}

template <bool kOneTriangle>
HWY_NOINLINE void ShadeBatches(const Surface& surface, const SampleGroup& group,
                               const ShadeTarget& target) {
  const Material& material = surface.instance->material;
  const ToneOptions tone = surface.view->options.tone;
  BatchGeometry<kOneTriangle> at(surface, group);
  PhysicalPoints points;
  while (at.NextBatch()) {
    if (surface.shading == Shading::kFlat) at.UseFaceNormals();
    at.FindSurfacePoints(/*with_normals=*/true);
    PhysicalInputs<kOneTriangle>(at, points).Find();
    PhysicalLighting lighting(surface, points, at.points.position, at.lanes, at.StartShadowRays());
    lighting.Run();
    WriteColors([&](int i) HWY_ATTR { return ToneMapped(lighting.radiance.Get(i), tone); },
                [&](int i) HWY_ATTR { return points.alpha.Get(i); }, material, at.batch,
                at.IsInBlocks(), target);
    if (target.passing != nullptr && material.Transmits()) {
      WritePassing(points, lighting.passing, material.physical->transmission_color, at.batch,
                   at.IsInBlocks(), *target.passing);
    }
  }
}

}  // namespace

void ShadePhysically(const Surface& surface, const SampleGroup& group, const ShadeTarget& target) {
  if (group.blocks) {
    ShadeBatches<true>(surface, group, target);
  } else {
    ShadeBatches<false>(surface, group, target);
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frustum {

HWY_EXPORT(ShadePhysically);

void ShadePhysically(const Surface& surface, const SampleGroup& group, const ShadeTarget& target) {
  HWY_DYNAMIC_DISPATCH(ShadePhysically)(surface, group, target);
}

}  // namespace frustum
#endif
