#pragma once

#include "core/scene/light.h"
#include "frustum/v1/options.pb.h"
#include "frustum/v1/scene.pb.h"
#include "server/request_error.h"

namespace frustum::server {

Light ToLight(const v1::Light& wire, const v1::RenderOptions& options, const Field& field);

}  // namespace frustum::server
