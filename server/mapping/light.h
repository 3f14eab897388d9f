#pragma once

#include "core/scene/light.h"
#include "frustum/v1/scene.pb.h"
#include "server/request_error.h"

namespace frustum::server {

// It casts shadows only if it says so itself.
Light ToLight(const v1::Light& wire, const Field& field);

}  // namespace frustum::server
