#include <gtest/gtest.h>

#include "core/viewing/projection.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

// Gives each instance one colour, so that only coverage and depth decide a sample.
Scene InPlainColors(const Scene& scene, Random& random) {
  Scene plain;
  plain.background = scene.background;
  for (const Instance& instance : scene.instances()) {
    MeshLists mesh = {.primitive = instance.mesh->primitive()};
    for (uint32_t i = 0; i < instance.mesh->primitives().size(); ++i) {
      // Sixteenths add up without rounding, in any order.
      const Vector3 color =
          Vector3{1.0 * random.Between(0, 16), 1.0 * random.Between(0, 16), 0} / 16;
      for (int k = 0; k < CornerCount(mesh.primitive); ++k) {
        mesh.AddVertex(instance.mesh->CornersOf(i)[k]);
        for (const float level : ToFloats(color)) mesh.colors.push_back(level);
      }
    }
    Material material;
    if (!instance.material.IsOpaque()) material = {.alpha_mode = AlphaMode::kBlend, .alpha = 0.5};
    Place(plain, mesh, instance.world_from_model, material);
  }
  return plain;
}

TEST(Multisampler, EverySampleSeesThePrimitiveThatItSeesInAPassOfItsOwn) {
  for (int seed = 0; seed < 60; ++seed) {
    Shot shot = RandomShotWithEffects(seed);
    Random random(seed);
    shot.scene = InPlainColors(shot.scene, random);
    shot.scene.background = {0.25, 0.5, 1};
    shot.options.shading = Shading::kUnlit;
    shot.options.samples = seed % 7 == 0 ? 16 : 4;
    shot.options.outputs = {Output::kColor};
    shot.options.multisample = false;
    const Frame apart = Draw(shot);
    shot.options.multisample = true;
    const Frame together = Draw(shot);
    // A photograph's colours round, and the two add their samples in different orders.
    const auto is_same = [slack = shot.options.photograph ? 1 : 0](std::byte a, std::byte b) {
      return std::abs(std::to_integer<int>(a) - std::to_integer<int>(b)) <= slack;
    };
    ASSERT_TRUE(
        std::ranges::equal(apart.Bytes(Output::kColor), together.Bytes(Output::kColor), is_same))
        << "seed " << seed;
    ASSERT_EQ(apart.stats.samples_covered, together.stats.samples_covered) << "seed " << seed;
  }
}

TEST(Multisampler, PixelsInsideAPrimitiveHaveTheColourOfOneSample) {
  Shot shot = {.camera = {{}, OrthographicClipFromEye({-1, 1, -1, 1, -1, 1})},
               .options = {.width = 100, .height = 70, .outputs = {Output::kFloatColor}}};
  Place(shot.scene,
        {.positions = {-2, -2, 0, 6, -2, 0, -2, 6, 0}, .colors = {-9, 0, 3, 30, 1, 0, 0, 7, -5}});
  const Frame one = Draw(shot);
  shot.options.samples = 16;
  shot.options.multisample = true;
  EXPECT_TRUE(SameImages(one, Draw(shot)));
}

TEST(Multisampler, TrianglesAreTransformedOnceForAllSamples) {
  Random random(1);
  Shot shot = {.camera = {{}, OrthographicClipFromEye({-2, 2, -2, 2, -2, 2})},
               .options = {.width = 200,
                           .height = 200,
                           .visibility = Visibility::kZBuffer,
                           .samples = 4,
                           .multisample = true}};
  Place(shot.scene, BumpyBall(random, 20));
  EXPECT_EQ(Draw(shot).stats.triangles_transformed,
            shot.scene.instances()[0].mesh->triangles_with_area());
}

}  // namespace
}  // namespace frustum::test
