// Reads glTF 2.0, from the Khronos specification and those of its extensions.
#pragma once

#include "client/formats/model/helper/gltf/buffers.h"
#include "client/formats/model/model_file.h"

namespace frustum::client::gltf {

// `file` is a .gltf or a .glb. Returns nothing for glTF 1.0, which is another format. Throws a
// Failure that names the JSON path of any damage.
std::optional<ImportedModel> ReadGltf(std::string_view file, const ModelOptions& options,
                                      const FileLoader& load);

}  // namespace frustum::client::gltf
