// The Beam Lattice Extension of 3MF: rods between a mesh's vertices, and balls on them.
#pragma once

#include <functional>
#include <vector>

#include "client/formats/model/3mf/paint.h"
#include "client/formats/model/3mf/xml_part.h"

namespace frustum::client::three_mf {

// Makes triangles of a <beamlattice>, adding their vertices to the mesh's. `take` gets each, with
// the <beam> or the <ball> that it belongs to.
void TessellateLattice(const XmlPart& part, pugi::xml_node lattice, std::vector<Point>& positions,
                       const std::function<void(pugi::xml_node, const Triangle&)>& take);

}  // namespace frustum::client::three_mf
