#pragma once

#include "core/scene/physical_material.h"
#include "frustum/v1/scene.pb.h"
#include "server/request_error.h"

namespace frustum::server {

PhysicalMaterial ToPhysicalMaterial(const v1::Pbr& wire, const Field& field);

}  // namespace frustum::server
