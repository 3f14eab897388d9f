#include "core/render/tile_loop.h"

#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

TEST(TileLoop, OnlyAFrameWithLittleWorkStaysOnOneThread) {
  Shot shot = {.options = {.width = 500, .height = 500, .shading = Shading::kUnlit}};
  Random random(1);
  Place(shot.scene, JitteredSheet(random, 2, 0));
  const auto threads = [&] {
    return tbb::task_arena(2).execute([&] {
      return ThreadsFor({shot.scene, shot.camera, shot.options});
    });
  };
  EXPECT_EQ(threads(), 1);
  shot.options.shading = Shading::kPhong;
  EXPECT_EQ(threads(), 2);
  shot.options = {.width = 2000, .height = 2000, .shading = Shading::kUnlit};
  EXPECT_EQ(threads(), 2);
}

}  // namespace
}  // namespace frustum::test
