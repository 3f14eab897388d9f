// Fuzz targets for the two ways in which glTF compresses geometry. Both throw a Failure.
#pragma once

#include <string>
#include <vector>

namespace frustum::test {

// Draco's own decoder does not survive damaged data, which is why it runs in frustum-import. So the
// bytes describe a geometry, with attributes of any kind, type and width. Draco encodes that, and
// it is read both as a .drc file and from a glTF file whose accessors need not fit it.
void ReadAsDraco(const std::string& bytes);
std::vector<std::string> DracoSeeds();

// The bytes are a buffer view's mode, filter, stride and count, one each, and then its data.
void ReadAsMeshopt(const std::string& bytes);
std::vector<std::string> MeshoptSeeds();

}  // namespace frustum::test
