// One point of a texture, in scalar code.
#pragma once

#include "core/scene/material.h"

namespace frustum {

// Red, green, blue and alpha, from the full-size image whatever the filter. Texel (i, j) has its
// centre at ((i + 0.5) / width, (j + 0.5) / height). Requires a map with a texture.
Vector4 LookUpTexture(const TextureMap& map, double u, double v);

}  // namespace frustum
