#include "core/raster/screen_bounds.h"

#include <gtest/gtest.h>

#include "core/reference/render.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

TEST(ScreenBounds, HoldEverySampleOfWhatIsInTheBox) {
  int samples = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const Shot shot = RandomShot(seed);
    const SampleGrid grid(shot.options, shot.camera.clip_from_eye);
    const Frame frame = reference::Render(shot.scene, shot.camera, shot.options);
    for (const Instance& instance : shot.scene.instances()) {
      const auto bounds = ProjectBox(instance.mesh->box(),
                                     shot.camera.ClipFromWorld() * instance.world_from_model, grid);
      for (int i = 0; i < shot.options.width * shot.options.height; ++i) {
        if (frame.Pixels<Output::kIds>()[i].node != instance.node) continue;
        ASSERT_TRUE(bounds &&
                    bounds->pixels.Contains(i % shot.options.width, i / shot.options.width));
        ++samples;
      }
    }
  }
  EXPECT_GT(samples, 100'000);
}

TEST(ScreenBounds, FitABoxClosely) {
  // With no camera, x and y from -1 to 1 span the 100 pixels, and z = -1 is near.
  const SampleGrid grid({.width = 100, .height = 100}, {});
  const ScreenBounds bounds = ProjectBox({{-0.5, 0, -0.25}, {0.2, 0.8, 0.5}}, {}, grid).value();
  EXPECT_EQ(bounds.pixels, (PixelRect{25, 10, 60, 50}));
  EXPECT_FLOAT_EQ(bounds.nearest, 0.25);
  EXPECT_FALSE(ProjectBox({{1.1, 0, 0}, {2, 1, 1}}, {}, grid));
  EXPECT_FALSE(ProjectBox({{0, 0, 1.1}, {1, 1, 2}}, {}, grid));
}

}  // namespace
}  // namespace frustum::test
