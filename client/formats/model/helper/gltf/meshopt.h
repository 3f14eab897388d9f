// EXT_meshopt_compression, and its successor KHR_meshopt_compression.
#pragma once

#include "client/formats/model/helper/gltf/json.h"

namespace frustum::client::gltf {

// `compression` is the buffer view's extension. Throws a Failure.
std::string DecompressMeshopt(const Json& compression, std::string_view bytes);

}  // namespace frustum::client::gltf
