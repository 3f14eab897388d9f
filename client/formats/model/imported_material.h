// What the readers of materials share.
#pragma once

#include <string>

#include "client/formats/model/imported.pb.h"
#include "client/formats/model/point.h"

namespace frustum::client {

// Gives a material the map that has this name in v1::Material, such as "opacity_texture", in place
// of any that it had. An image without a name stands for no map.
void SetMap(const std::string& name, const ImageReference& image, const v1::Texture& sampling,
            ImportedMaterial& material);

// Emission is not drawn, unless it is most of what a surface shows. Such a surface is drawn unlit
// in the colour of its emission.
bool MostlyGlows(const Point& emission, const Point& diffuse);

}  // namespace frustum::client
