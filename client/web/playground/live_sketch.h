#pragma once

#include "client/formats/explain/sketch.h"
#include "frustum/client.h"

namespace frustum::client::web {

// A sketch that is light enough to draw again with every frame. Of a scene that is too large to
// fetch whole, it has only some vertices, as points. `asset` is the same scene in the client.
// Throws an HttpError.
Sketch LiveSketchOf(const v1::RenderRequest& scene, const std::string& asset, Client& client);

}  // namespace frustum::client::web
