#pragma once

#include "frustum/v1/scene.pb.h"

namespace frustum::client {

// Gives normals to a mesh of triangles that has none: smooth where neighbouring faces lie nearly in
// one plane, whichever vertices they have, and sharp elsewhere. Triangles keep their numbers.
void AddCreasedNormals(v1::Mesh& mesh);

}  // namespace frustum::client
