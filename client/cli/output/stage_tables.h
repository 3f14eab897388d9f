#pragma once

#include <cstdio>

#include "frustum/v1/render_service.pb.h"

namespace frustum::cli {

// Prints the matrices, and the first vertices of each node at every stage, for people to read.
void PrintStageTables(const v1::TransformResponse& response, FILE* file);

}  // namespace frustum::cli
