#pragma once

#include <span>
#include <vector>

#include "client/formats/model/3mf/layered_mesh.h"
#include "client/formats/model/3mf/slicer_project.h"

namespace frustum::client::three_mf {

// What a slicer's project says of one mesh.
struct Filaments {
  std::span<const Swatch> colors;
  uint32_t of_object;  // From 1, or 0 if nothing says.
  std::span<const TriangleRange> ranges;
};

struct ObjectMesh {
  std::vector<Point> positions;
  LayeredMesh triangles;
};

// Reads the <mesh> of an <object>. A triangle shows the filament that is painted on it, else its
// own or its object's properties, else its volume's filament.
ObjectMesh ReadObjectMesh(const XmlPart& part, pugi::xml_node object, const Properties& properties,
                          const Filaments& filaments, Omissions& omissions);

}  // namespace frustum::client::three_mf
