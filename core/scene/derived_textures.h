// Textures that are made from others.
#pragma once

#include "core/scene/material.h"

namespace frustum {

// Williams, "Pyramidal Parametrics" (1983): the texture of one of a material's maps, with copies of
// half its size, and half again, down to one texel. Each texel is the mean of the area that it
// covers, in the light that the material makes of it.
Texture WithMipmaps(const Material& material, Map map, std::string name);

// The colours of one texture, or white if it is null, with alpha from another: its own, or its red
// if it has none.
Texture WithOpacity(const Texture* colors, const Texture& opacity, std::string name);

}  // namespace frustum
