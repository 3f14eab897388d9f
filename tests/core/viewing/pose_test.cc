#include "core/viewing/pose.h"

#include <glm/gtc/matrix_transform.hpp>

#include "tests/support/matchers.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

TEST(Pose, LookAtIsGlms) {
  Random random(1);
  for (int i = 0; i < 100; ++i) {
    const LookAt pose = {random.InCube(-9, 9), random.InCube(-9, 9), random.InCube(-9, 9)};
    EXPECT_TRUE(Near(EyeFromWorld(pose),
                     FromGlm(glm::lookAt(Glm(pose.eye), Glm(pose.target), Glm(pose.up)))));
  }
}

TEST(Pose, OrbitTurnsCounterClockwiseAboutUpThroughTheTarget) {
  EXPECT_TRUE(Near(Orbit({.eye = {1, 2, 5}, .target = {1, 0, 1}}, 90).eye, {5, 2, 1}));
}

TEST(Pose, ParallelMeansEitherWayAtAnyLength) {
  EXPECT_TRUE(AreParallel({0, 1e-30, 0}, {0, -1e30, 0}));
  EXPECT_FALSE(AreParallel({0, 1, 0}, {1e-6, 1, 0}));
}

}  // namespace
}  // namespace frustum::test
