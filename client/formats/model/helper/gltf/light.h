// KHR_lights_punctual.
#pragma once

#include "client/formats/model/helper/gltf/document.h"
#include "client/formats/model/helper/gltf/matrix.h"
#include "client/formats/model/imported.pb.h"

namespace frustum::client::gltf {

// Adds the node's light to the model, if it has one.
void AddLight(const Json& node, const Matrix& model_from_node, Document& document,
              ImportedModel& model);

}  // namespace frustum::client::gltf
