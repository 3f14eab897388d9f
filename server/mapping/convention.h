#pragma once

#include "core/viewing/convention.h"
#include "frustum/v1/camera.pb.h"
#include "frustum/v1/options.pb.h"

namespace frustum::server {

Convention ToConvention(v1::Convention preset);

// The preset or the custom convention that the `options` field of a request names.
Convention ToConvention(const v1::RenderOptions& options);

// The convention as a reply states it, with every field filled.
v1::CustomConvention ToWire(const Convention& convention);

// The camera is one that InWorldOf has returned for this convention.
v1::DerivedCamera ToWire(const Camera& camera, const Convention& convention);

}  // namespace frustum::server
