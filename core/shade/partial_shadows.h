// The shadows of transparent faces.
#pragma once

#include "core/visibility/ray_packet.h"

namespace frustum {

// Follows a packet's rays through the faces in their way, and multiplies what each carries by the
// share of light that passes. `carried` has a number for each ray that is not left out.
void DimThroughFaces(const Scene& scene, const SceneBvh& casters, RayPacket& rays, float* carried,
                     FrameStats& tests);

}  // namespace frustum
