// Environments from the wire, whether built in, inline or uploaded.
#pragma once

#include <memory>

#include "frustum/v1/scene.pb.h"
#include "server/mapping/asset.h"

namespace frustum::server {

std::shared_ptr<const Environment> ToEnvironment(const v1::Image& panorama, const Field& field,
                                                 JobContext& context);

// It has no map yet.
EnvironmentLight ToEnvironmentLight(const v1::Environment& wire, const Field& field);

std::shared_ptr<const Environment> CachedStudio(JobContext& context);

}  // namespace frustum::server
