// The textures that an OpenGL program prepares for image-based lighting: Karis, "Real Shading in
// Unreal Engine 4" (2013). Each function fills the texture that is bound in the active unit.
#pragma once

#include "tests/support/picture.h"

namespace frustum::test {

// Level k of the cube map is for a roughness of k / kRoughestCubeLevel.
inline constexpr int kRoughestCubeLevel = 5;

// A cube map of the light of an sRGB panorama times `intensity`, blurred for each roughness.
void UploadPrefilteredCube(const Picture& panorama, float intensity);

// At (n.v, roughness), GGX microfacets reflect f0 x red + green of an even light.
void UploadSplitSumTable();

}  // namespace frustum::test
