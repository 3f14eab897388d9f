// What a model of any format loses between being read and being drawn.
#pragma once

#include "client/formats/model/imported.pb.h"

namespace frustum::client {

// A map that the mesh has no coordinates for is left out.
bool HasCoordinatesFor(const v1::Texture& map, const v1::Mesh& mesh);

// Warns of those maps and of the `left_out` of each material that some part has, and of a model
// whose triangles all have no area.
void WarnOfLosses(ImportedModel& model);

}  // namespace frustum::client
