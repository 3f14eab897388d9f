// The filters of KHR_meshopt_compression. Those of the library round differently from one
// instruction set to another, and lack the one for colours.
#pragma once

#include <span>

#include "client/formats/model/helper/gltf/json.h"

namespace frustum::client::gltf {

// Works in place on elements of `stride` bytes, a multiple of 4. Throws a Failure.
void UndoMeshoptFilter(const Json& filter, size_t stride, std::span<char> elements);

}  // namespace frustum::client::gltf
