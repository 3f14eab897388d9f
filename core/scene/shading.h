#pragma once

namespace frustum {

// Where lighting is evaluated: nowhere, once for a face, at each vertex, or at each sample. The
// others show the geometry itself as colours.
enum class Shading { kUnlit, kFlat, kGouraud, kPhong, kNormals, kEyeNormals, kDepth };

inline bool IsLit(Shading shading) {
  return shading == Shading::kFlat || shading == Shading::kGouraud || shading == Shading::kPhong;
}
inline bool ShowsNormals(Shading shading) {
  return shading == Shading::kNormals || shading == Shading::kEyeNormals;
}
inline bool ShowsGeometry(Shading shading) {
  return ShowsNormals(shading) || shading == Shading::kDepth;
}

enum class Cull { kNone, kBack, kFront };

// How colours and texture coordinates vary over a primitive: linearly on the surface, linearly on
// the screen, or not at all. Only kFullyAffine changes the positions and normals that are lit.
enum class Interpolation { kPerspective, kAffine, kFullyAffine, kFlat };

inline bool IsAffine(Interpolation interpolation) {
  return interpolation == Interpolation::kAffine || interpolation == Interpolation::kFullyAffine;
}

}  // namespace frustum
