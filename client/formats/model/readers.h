// These formats have readers of their own: Assimp keeps too few digits for a model that is far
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
ImportedModel ReadXyz(std::string bytes, const std::filesystem::path& path);

// A slicer's project with several plates lists them as its variants. `plate` is the name or the
// number of one of those. Default: the first.
ImportedModel Read3mf(std::string_view bytes, const std::filesystem::path& path,
                      const std::string& plate = {});

// Adds the materials of an OBJ file's library.
void ReadMtl(std::string bytes, const std::filesystem::path& path, ImportedModel& model);

}  // namespace frustum::client
