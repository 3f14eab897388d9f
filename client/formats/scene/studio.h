// How a model that comes with no scene is shown.
#pragma once

#include "client/formats/model/imported.pb.h"
#include "frustum/v1/render_service.pb.h"

namespace frustum::client {

// A three-quarter view, and lights that follow the camera.
void FrameAndLight(v1::RenderRequest& request);

// For a picture and not for numbers: physically based materials in a studio, anti-aliasing, sRGB,
// mipmaps, a backdrop and a shadow on it. It gets sharp edges, a material and a size of points
// where it has none. It may add vertices.
void Present(ImportedModel& model, v1::RenderRequest& request);

}  // namespace frustum::client
