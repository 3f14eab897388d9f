// The simple formats have readers of their own: Assimp keeps too few digits for a model that is far
// from the origin, names no line, and passes over damage in silence. Each takes a file's bytes and
// its path, and throws a Failure that starts with that.
#pragma once

#include <filesystem>
#include <string>

#include "client/formats/model/imported.pb.h"

namespace frustum::client {

ImportedModel ReadObj(std::string bytes, const std::filesystem::path& path);
ImportedModel ReadOff(std::string bytes, const std::filesystem::path& path);
ImportedModel ReadPly(std::string bytes, const std::filesystem::path& path);
ImportedModel ReadStl(std::string bytes, const std::filesystem::path& path);

// Adds the materials of an OBJ file's library.
void ReadMtl(std::string bytes, const std::filesystem::path& path, ImportedModel& model);

}  // namespace frustum::client
