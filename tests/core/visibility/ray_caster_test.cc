#include <gtest/gtest.h>

#include "core/viewing/transform.h"
#include "core/visibility/scene_bvh.h"
#include "tests/support/embree.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

TEST(RayCaster, HitsWhatEmbreeHitsAtTheSameDistance) {
  size_t hits = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Shot shot = RandomShot(seed);
    shot.options = {
        .width = 160, .height = 120, .outputs = {Output::kColor, Output::kDepth, Output::kIds}};
    const Frame frame = DrawBy(shot, Visibility::kRayCast);
    EmbreeCaster embree(shot.scene);
    embree.Cast(shot.camera, 160, 120);
    size_t differing = 0;
    for (size_t i = 0; i < embree.primitives.size(); ++i) {
      const PrimitiveId expected = embree.primitives[i];
      if (expected == kNoPrimitive) {
        differing += frame.Pixels<Output::kIds>()[i] != kNoPixelId ? 1 : 0;
        continue;
      }
      // Of two copies in one place, Embree may take either.
      const bool same = frame.Pixels<Output::kIds>()[i].primitive ==
                        IdOf(shot.scene.InstanceOf(expected), expected).primitive;
      differing +=
          same && std::abs(frame.Pixels<Output::kDepth>()[i] / embree.distances[i] - 1) < 1e-4 ? 0
                                                                                               : 1;
      ++hits;
    }
    EXPECT_LE(differing, 6U) << "seed " << seed;
  }
  EXPECT_GT(hits, 200'000U);
}

TEST(RayCaster, InstancesShareOneTreeAndARayTestsFewTriangles) {
  Random random(1);
  Shot shot = {.camera = {Translate({0, 0, -12}), PerspectiveClipFromEye(VolumeOf({50, 1, 1, 50}))},
               .options = {.width = 512, .height = 512}};
  const auto ball = BumpyBall(random, 40).Build();
  for (int i = 0; i < 50; ++i) {
    shot.scene.AddNode({.world_from_node = Translate(random.InCube(-4, 4))});
    shot.scene.AddInstance(ball, {});
  }
  const SceneBvh bvh(shot.scene);
  EXPECT_EQ(bvh.instances[0].tree.use_count(), 50);
  const FrameStats stats = DrawBy(shot, Visibility::kRayCast).stats;
  EXPECT_GT(stats.samples_covered, 50'000U);
  EXPECT_LT(stats.ray_triangle_tests, 40 * stats.rays);
}

}  // namespace
}  // namespace frustum::test
