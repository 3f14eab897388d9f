#pragma once

#include "client/web/playground/messages.pb.h"
#include "frustum/client.h"

namespace frustum::client::web {

// The same scene, camera and options, with no list of vertices or primitives asked for yet.
v1::TransformRequest AsTransform(const v1::RenderRequest& request);

// Draws one pixel of the request, and follows what it shows back to its vertices. Throws an
// HttpError.
PixelTrace TracePixel(v1::RenderRequest request, uint32_t column, uint32_t row, Client& client);

}  // namespace frustum::client::web
