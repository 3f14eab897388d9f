// The server's calls as fuzz targets, from a request's bytes to the reply.
#pragma once

#include "tests/fuzz/targets.h"

namespace frustum::test {

std::map<std::string, FuzzTarget> RequestTargets();

// Scene files that have pinhole cameras and Blinn-Phong materials.
std::vector<std::string> SceneTexts();

}  // namespace frustum::test
