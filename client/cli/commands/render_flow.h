#pragma once

#include "client/cli/commands/open_scene.h"

namespace frustum::client {

// The second moment of optical flow, from a scene file. Its camera counts if it has one. So do its
// nodes' transforms, if it has nodes; they must be the first scene's in all that has a shape.
// Throws a Failure that starts with `file`.
v1::FlowTarget ReadFlowTarget(const std::string& file, OpenScene& first);

}  // namespace frustum::client
