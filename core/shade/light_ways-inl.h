// The ways between lit points, the lights and the viewer.
#if defined(FRUSTUM_CORE_SHADE_LIGHT_WAYS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_LIGHT_WAYS_INL_H
#undef FRUSTUM_CORE_SHADE_LIGHT_WAYS_INL_H
#else
#define FRUSTUM_CORE_SHADE_LIGHT_WAYS_INL_H
#endif

#include "core/shade/channel-inl.h"
#include "core/shade/surface.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// Finds the unit vector from each point to a point light, and the share of its colour that arrives.
HWY_INLINE void FindWaysToLight(const Surface& surface, const Light& light,
                                const VectorChannel& position, int lanes, VectorChannel& direction,
                                Channel& strength) {
  const Vectors source = Splat(surface.PositionOf(light));
  for (int i = 0; i < lanes; i += kLanes) {
    direction.Put(i, Unit(source - position.Get(i)));
    strength.Put(i, Splat(1.0F));
  }
  if (light.IsEverywhereTheSame()) return;
  const auto [constant, linear, quadratic] = Splat(surface.AttenuationOf(light));
  const Floats per_range = Splat(static_cast<float>(1 / (surface.scale * light.range)));
  // A light without a cone is wholly inside this one.
  const Spot spot = light.spot.value_or(Spot{.scale = 0, .offset = 1});
  for (int i = 0; i < lanes; i += kLanes) {
    const Floats distance = Dot(direction.Get(i), source - position.Get(i));
    const Floats divisor = constant + distance * (linear + distance * quadratic);
    const Floats squared = Saturated(distance * per_range) * Saturated(distance * per_range);
    const Floats in_cone = Saturated(Splat(static_cast<float>(spot.offset)) -
                                     Dot(Splat(spot.scale * spot.axis), direction.Get(i)));
    // The strength stays finite, so that 0 times it is 0.
    strength.Put(i, (Splat(1.0F) - squared * squared) * in_cone * in_cone /
                        Greater(divisor, Splat(0x1p-100F)));
  }
}

// Finds the unit vector from a viewer in the world to each point.
HWY_INLINE void FindWaysFromViewer(const Surface& surface, Vector4 viewer,
                                   const VectorChannel& position, int lanes,
                                   VectorChannel& from_viewer) {
  if (viewer.w == 0) {
    for (int i = 0; i < lanes; i += kLanes) from_viewer.Put(i, Splat(-Xyz(viewer)));
    return;
  }
  const Vectors place = Splat(surface.scale * (Xyz(viewer) - surface.view->eye));
  for (int i = 0; i < lanes; i += kLanes) from_viewer.Put(i, Unit(position.Get(i) - place));
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
