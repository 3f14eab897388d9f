// The `objects` of a request's outputs, and those of its frames.
#pragma once

#include "core/render/objects.h"
#include "frustum/v1/frame.pb.h"

namespace frustum::server {

// The node of each object that a query asks for. Throws RequestError.
std::vector<int> ToObjectNodes(const v1::ObjectQuery& query, const Scene& scene);

// The most that these objects take in a reply, where their masks take `mask_bytes`. Refuses more
// than `most_bytes`.
size_t BytesOfObjects(std::span<const int> nodes, const Scene& scene, size_t mask_bytes,
                      size_t most_bytes);

// Boxes are counted from the top-left corner of `region`.
v1::ObjectView ToWire(ObjectView view, const Scene& scene, const PixelRect& region);

}  // namespace frustum::server
