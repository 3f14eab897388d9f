#include <gtest/gtest.h>

#include "core/viewing/pose.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

// The mesh's normals say that it is a sphere, which cannot shadow the side that faces the light.
// Its facets lean by up to 17 degrees, so some are shadowed from beyond their neighbours.
TEST(ShadowRays, GrazingLightPassesMostBumpsOfASmoothPhysicallyBasedMesh) {
  const auto darkened_pixels = [](const Material& material) {
    Random random(4);
    MeshLists ball = BumpyBall(random, 24);
    ball.normals = ball.positions;
    Shot shot = {.camera = Camera::WithLens(EyeFromWorld(LookAt{{0, 0, 5}, {}}),
                                            {{-1, 1, -1, 1, 1, 9}, /*parallel=*/true}),
                 .options = {.width = 200, .height = 200, .shading = Shading::kPhong}};
    shot.scene.lights = {{.source = Direction(Unit({1, 0.3, 0.1}))}};
    Place(shot.scene, ball, {}, material);
    const Frame lit = Draw(shot);
    shot.scene.lights[0].shadows = true;
    const Frame shadowed = Draw(shot);
    int count = 0;
    for (size_t i = 0; i < lit.window.Area(); ++i)
      count += (lit.Pixels<Output::kColor>()[i] & 255) >
                       (shadowed.Pixels<Output::kColor>()[i] & 255) + 16
                   ? 1
                   : 0;
    return count;
  };
  // A Blinn-Phong material gets the shadows of the facets as they are.
  const int teeth = darkened_pixels({});
  EXPECT_GT(teeth, 20);
  EXPECT_LT(darkened_pixels({.physical = std::make_shared<PhysicalMaterial>()}), teeth / 2);
}

}  // namespace

}  // namespace frustum::test
