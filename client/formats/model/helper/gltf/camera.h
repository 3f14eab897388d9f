#pragma once

#include "client/formats/model/helper/gltf/json.h"
#include "client/formats/model/helper/gltf/matrix.h"
#include "client/formats/model/imported.pb.h"

namespace frustum::client::gltf {

// `bounds` holds the model. A camera with no far plane gets one behind them.
ImportedCamera ReadCamera(const Json& camera, const Json& node, const Matrix& model_from_node,
                          const v1::Bounds& bounds);

}  // namespace frustum::client::gltf
