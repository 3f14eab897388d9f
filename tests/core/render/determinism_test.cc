// The same request gives the same bytes, however it is computed.
#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "core/render/renderer.h"
#include "core/render/tile_loop.h"
#include "tests/support/frame_checks.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

TEST(Determinism, EveryThreadCountGivesTheSameBytes) {
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, 16);
  int shots_on_many_threads = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const Shot shot = RandomShotWithEffects(seed);
    const View view(shot.scene, shot.camera, shot.options);
    if (tbb::task_arena(2).execute([&] { return ThreadsFor(view); }) > 1) ++shots_on_many_threads;
    const Frame alone = tbb::task_arena(1).execute([&] { return Draw(shot); });
    for (const int threads : {2, 3, 16}) {
      const Frame shared = tbb::task_arena(threads).execute([&] { return Draw(shot); });
      ASSERT_TRUE(SameImages(alone, shared)) << "seed " << seed << ", " << threads << " threads";
      ASSERT_EQ(alone.stats, shared.stats) << "seed " << seed << ", " << threads << " threads";
    }
  }
  // A frame with little work stays on one thread however many there are.
  EXPECT_GT(shots_on_many_threads, 30);
}

TEST(Determinism, EveryInstructionSetGivesTheSameBytes) {
  const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  for (int seed = 0; seed < 80; ++seed) {
    const Shot shot = RandomShotWithEffects(seed);
    const Frame best = Draw(shot);
    for (const int64_t target : targets) {
      hwy::SetSupportedTargetsForTest(target);
      const Frame other = Draw(shot);
      hwy::SetSupportedTargetsForTest(0);
      ASSERT_TRUE(SameImages(best, other)) << "seed " << seed << ", " << hwy::TargetName(target);
      ASSERT_EQ(best.stats, other.stats) << "seed " << seed << ", " << hwy::TargetName(target);
    }
  }
}

TEST(Determinism, WindowHasTheBytesOfTheWholeImage) {
  for (int seed = 0; seed < 60; ++seed) {
    Shot shot = RandomShotWithEffects(seed);
    const Frame whole = Draw(shot);
    Random random(seed);
    const PixelRect window = {random.Between(0, 19), random.Between(0, 19),
                              random.Between(20, shot.options.width),
                              random.Between(20, shot.options.height)};
    shot.options.window = window;
    const Frame part = Draw(shot);
    ASSERT_EQ(part.window, window);
    ASSERT_TRUE(IsPartOf(part, whole, shot.options.outputs)) << "seed " << seed;
  }
}

TEST(Determinism, NothingIsCarriedOverFromTheLastFrame) {
  Frame frame;
  for (int seed = 0; seed < 30; ++seed) {
    const Shot shot = RandomShotWithEffects(seed);
    SceneTrees trees;
    trees.Complete(shot.scene, shot.options);
    Render(shot.scene, trees, shot.camera, shot.options, frame);
    ASSERT_TRUE(SameImages(frame, Draw(shot))) << "seed " << seed;
  }
}

}  // namespace
}  // namespace frustum::test
