// The ways to write a field that protobuf's own JSON does not have.
#pragma once

#include <map>
#include <string>

namespace frustum::client {

// Messages that may be written as a list of their fields in order, with the fewest to give.
inline const std::map<std::string, size_t> kListForms = {{"frustum.v1.Vector3", 3},
                                                         {"frustum.v1.Color", 3},
                                                         {"frustum.v1.Viewport", 4},
                                                         {"frustum.v1.Region", 4},
                                                         {"frustum.v1.Range", 2}};

// As one list, or as rows of this many.
inline const std::map<std::string, size_t> kMatrixForms = {{"frustum.v1.Matrix4", 4},
                                                           {"frustum.v1.OpencvPose.rotation", 3}};

// One number stands for all three.
inline constexpr const char* kUniformField = "frustum.v1.TransformStep.scale";

// Editors look for this key at the top of a file. It has no other meaning.
inline constexpr const char* kSchemaKey = "$schema";

}  // namespace frustum::client
