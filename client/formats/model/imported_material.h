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

struct MapSource {
  ImageReference image;
  v1::Texture sampling;
};

inline void SetMap(const std::string& name, const MapSource& source, ImportedMaterial& material) {
  SetMap(name, source.image, source.sampling, material);
}

// An opacity map is read where the colour map is. If it asks for another place, that is named in
// `left_out`. Call it after the colour map is set.
void SetOpacityMap(const MapSource& source, ImportedMaterial& material);

// Blinn-Phong has no emission. A surface whose emission is most of what it shows is drawn unlit in
// that colour.
bool MostlyGlows(const Point& emission, const Point& diffuse);

}  // namespace frustum::client
