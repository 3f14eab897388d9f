#pragma once

#include <filesystem>

#include "client/formats/model/imported.pb.h"
#include "client/formats/scene/model_reference.pb.h"

namespace frustum::client {

// Reads the model that a scene file names, in the way that it asks. `path` is where that file was
// found, and `importer` is as in ModelOptions. Throws as ReadModel does.
ImportedModel ReadReferencedModel(const std::filesystem::path& path,
                                  const ModelReference& reference,
                                  const std::filesystem::path& importer);

}  // namespace frustum::client
