// The pipeline's numbers, for people to read.
#pragma once

#include <cstdio>
#include <string>
#include <vector>

#include "frustum/v1/render_service.pb.h"

namespace frustum::client {

void PrintStageTables(const v1::TransformRequest& request, const v1::TransformResponse& response,
                      FILE* file);

// `labels` has one for each point.
void PrintUnprojected(const std::vector<std::string>& labels, const v1::UnprojectResponse& response,
                      FILE* file);

}  // namespace frustum::client
