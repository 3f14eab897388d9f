#include "core/visibility/bsp_tree.h"

#include <gtest/gtest.h>

#include "core/math/angle.h"
#include "core/viewing/transform.h"
#include "core/visibility/unsuitable.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

TEST(BspTree, CyclicOverlapIsSplitAndPaintedWithoutADepthTest) {
  Shot shot = {
      .camera = {Translate({0, 0, -5}), PerspectiveClipFromEye(VolumeOf({45, 1, 1, 10}))},
      .options = {
          .width = 200, .height = 200, .outputs = {Output::kColor, Output::kDepth, Output::kIds}}};
  // Each bar lies over the next at one end, and under the last at the other.
  for (const double degrees : {0, 120, 240}) {
    Place(shot.scene, {{-1.6F, -0.8F, -0.4F, 1.6F, -0.6F, 0.4F, -1.6F, -0.3F, -0.4F}},
          Rotate({0, 0, 1}, degrees));
  }
  const Frame painted = DrawBy(shot, Visibility::kBsp);
  EXPECT_TRUE(SameImages(painted, DrawBy(shot, Visibility::kZBuffer)));
  EXPECT_GT(painted.stats.bsp_splits, 0U);
  EXPECT_GT(painted.stats.fragments_painted, painted.stats.samples_covered);
  EXPECT_EQ(painted.stats.fragments_tested, 0U);
}

TEST(BspTree, PartsOfATriangleShareOutItsSamplesExactly) {
  for (int seed = 0; seed < 60; ++seed) {
    const Shot shot = RandomShot(seed);
    EXPECT_EQ(DrawBy(shot, Visibility::kBsp).stats.fragments_painted,
              DrawBy(shot, Visibility::kZBuffer).stats.fragments_tested)
        << "seed " << seed;
  }
}

TEST(BspTree, TiltedSheetOfSliversIsOneNode) {
  MeshLists slivers;
  for (int i = 0; i < 500; ++i) {
    for (const Vector3 corner : {Vector3{0, 0}, Vector3{1, 1e-3 * i}, Vector3{1, 1e-3 * i + 1e-4}})
      slivers.AddVertex(corner);
  }
  Scene scene;
  Place(scene, slivers, Translate({5, 6, 7}) * Rotate({1, 2, 3}, 40));
  const BspTree tree(scene);
  EXPECT_EQ(tree.SplitCount(), 0U);
  EXPECT_EQ(tree.NodeCount(), 1U);
}

TEST(BspTree, ConvexMeshDoesNotTakeQuadraticTime) {
  MeshLists tube;
  for (int i = 0; i < 40'000; ++i) {
    const SinCos from = SinCosDegrees(360.0 * i / 40'000);
    const SinCos to = SinCosDegrees(360.0 * (i + 1) / 40'000);
    for (const Vector3 corner :
         {Vector3{from.cos, 0, from.sin}, Vector3{to.cos, 0, to.sin}, Vector3{to.cos, 1, to.sin}})
      tube.AddVertex(corner);
  }
  Scene scene;
  Place(scene, tube);
  const BspTree tree(scene, {.comparisons = 40'000 * 50});
  EXPECT_EQ(tree.BackToFront({0, 0, 5, 1}).size(), 40'000 + tree.SplitCount());
}

TEST(BspTree, IsRefusedPastEachBudget) {
  Random random(1);
  Scene scene;
  Place(scene, TriangleSoup(random, 500));
  EXPECT_THROW(BspTree(scene, {.triangles = 499}), UnsuitableScene);
  EXPECT_THROW(BspTree(scene, {.splits = 10}), UnsuitableScene);
  EXPECT_THROW(BspTree(scene, {.comparisons = 600}), UnsuitableScene);
}

}  // namespace
}  // namespace frustum::test
