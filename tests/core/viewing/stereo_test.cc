#include "core/viewing/stereo.h"

#include "tests/support/matchers.h"
#include "tests/support/random_lenses.h"

namespace frustum::test {
namespace {

TEST(Stereo, ParallaxIsHorizontalAndZeroOnItsPlane) {
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    Camera camera = Camera::WithLens({}, RandomLens(random, 0));
    if (trial % 2 == 0) camera.lens.reset();
    const StereoCameras eyes = SplitIntoEyes(camera, {0.3, 5});
    const auto parallax = [&](double distance) {
      const Vector4 p = {random.Uniform(-3, 3), random.Uniform(-3, 3), -distance, 1};
      return DivideByW(eyes.right.ClipFromWorld() * p) - DivideByW(eyes.left.ClipFromWorld() * p);
    };
    ASSERT_TRUE(Near(eyes.left.Eye(), {-0.15, 0, 0}));
    ASSERT_TRUE(Near(parallax(5), {}));
    ASSERT_LT(parallax(4).x, 0);
    ASSERT_GT(parallax(6).x, 0);
    ASSERT_NEAR(parallax(random.Uniform(1, 20)).y, 0, 1e-12);
  }
}

}  // namespace
}  // namespace frustum::test
