#pragma once

#include "client/formats/document/document.h"
#include "frustum/v1/scene.pb.h"

namespace frustum::client {

// A mesh's positions are floats, which are half a metre apart in UTM coordinates. This gives each
// such mesh of a scene file positions around its own centre, from the digits in the file, and makes
// it a part of a model that moves it back. `scene` must have been read from `written`.
void KeepFarMeshesPrecise(const Value& written, v1::Scene& scene);

}  // namespace frustum::client
