// A model like those of a shop, with every map of glTF's core material.
#pragma once

#include "frustum/v1/scene.pb.h"
#include "tests/support/picture.h"

namespace frustum::test {

struct Product {
  v1::Mesh mesh;  // With normals, uvs and tangents.
  Picture base_color, metallic_roughness, normal, occlusion, emissive;
};

// A pot of enamel and brass with a lid and two handles, about 2 wide and centred on the origin. It
// has 43,008 triangles, and maps of 2048 x 2048.
Product MakeProduct();

// An equirectangular panorama in sRGB: a sky with a bright patch, over brown ground.
Picture MakePanorama();

}  // namespace frustum::test
