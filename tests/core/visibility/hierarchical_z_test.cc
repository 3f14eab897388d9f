#include <gtest/gtest.h>

#include "core/viewing/pose.h"
#include "core/viewing/transform.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

// Enough instances for an octree of several levels.
void AddCrowd(Random& random, Scene& scene) {
  const auto ball = BumpyBall(random, random.Between(3, 20)).Build();
  for (int i = 0; i < 300; ++i) {
    scene.AddNode(
        {.world_from_node = Translate(random.InCube(-3, 3)) * Scale(random.InCube(0.05, 0.6))});
    scene.AddInstance(ball, {});
  }
}

TEST(HierarchicalZ, NeverDropsAVisibleSample) {
  uint64_t skipped = 0;
  for (int seed = 0; seed < 120; ++seed) {
    Random random(seed);
    Shot shot = RandomShotOfAnyKind(seed);
    if (seed % 2 == 0) AddCrowd(random, shot.scene);
    const Frame frame = DrawBy(shot, Visibility::kHierarchicalZ);
    ASSERT_TRUE(SameImages(frame, DrawBy(shot, Visibility::kZBuffer))) << "seed " << seed;
    skipped += frame.stats.octree_cubes_skipped;
  }
  EXPECT_GT(skipped, 100U);
}

TEST(HierarchicalZ, TransformsNothingBehindAWall) {
  Random random(1);
  Shot shot = {.camera = {Translate({0, 0, -20}), PerspectiveClipFromEye(VolumeOf({40, 1, 1, 50}))},
               .options = {.width = 300, .height = 300}};
  AddCrowd(random, shot.scene);
  Place(shot.scene, JitteredSheet(random, 1, 0), Translate({0, 0, 10}) * Scale({20, 20, 1}));
  const FrameStats stats = DrawBy(shot, Visibility::kHierarchicalZ).stats;
  EXPECT_EQ(stats.triangles_transformed, 2U);
  EXPECT_EQ(stats.triangles_culled_by_occlusion, stats.triangles_in - 2);
  EXPECT_EQ(stats.fragments_tested, 300U * 300);
}

}  // namespace
}  // namespace frustum::test
