// Checks materials and colours. material_binder.h takes a material from here to the renderer.
#pragma once

#include "frustum/v1/scene.pb.h"
#include "server/mapping/source_list.h"

namespace frustum::server {

// Also adds the images of its maps to the scene's list.
StatedMaterial ToStatedMaterial(const v1::Material& wire, const Field& field,
                                SourceList<Texture>& images, JobContext& context);

// A material, and what ToStatedMaterial made of it.
struct MaterialLayer {
  const v1::Material& wire;
  const StatedMaterial& stated;
};

// Each field that `upper` sets takes the place of that of `lower`.
StatedMaterial Merge(const MaterialLayer& lower, const MaterialLayer& upper);

// A copy whose maps have no images, which is all of a MaterialLayer's `wire` that counts.
v1::Material WithoutImages(v1::Material wire);

Vector3 ToRgb(const v1::Color& color, const Field& field);
double ToAlpha(const v1::Color& color, const Field& field);
Vector3 ToOpaqueColor(const v1::Color& color, const Field& field);

}  // namespace frustum::server
