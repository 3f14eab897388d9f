#pragma once

#include <string>

#include "frustum/v1/render_service.pb.h"

namespace frustum::client {

// A scene's geometry, light enough for a page to turn.
struct Sketch {
  // {"origin": [x, y, z], "nodes": [{"positions", "points", "lines", "triangles"}]}, with positions
  // in world space, counted from the origin.
  std::string json;
  size_t primitives_in_scene = 0, primitives_kept = 0;
};

// Requires the world and indices stages of every node. A larger scene is simplified to about
// `most_primitives`, though each node keeps a few.
Sketch SketchOf(const v1::TransformResponse& all, size_t most_primitives);

}  // namespace frustum::client
