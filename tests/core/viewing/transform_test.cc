#include "core/viewing/transform.h"

#include <glm/gtc/matrix_transform.hpp>

#include "tests/support/matchers.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

TEST(Transform, StepsAreGlms) {
  const glm::dmat4 identity(1);
  Random random(1);
  for (int i = 0; i < 100; ++i) {
    const Vector3 v = random.InCube(-5, 5);
    const double degrees = random.Uniform(-400, 400);
    EXPECT_TRUE(Near(Translate(v), FromGlm(glm::translate(identity, Glm(v)))));
    EXPECT_TRUE(Near(Scale(v), FromGlm(glm::scale(identity, Glm(v)))));
    EXPECT_TRUE(
        Near(Rotate(v, degrees), FromGlm(glm::rotate(identity, glm::radians(degrees), Glm(v)))));
  }
}

TEST(Transform, QuarterTurnAboutZTakesXExactlyToY) {
  EXPECT_EQ(Rotate({0, 0, 7}, 90) * Point({1, 0, 0}), Point({0, 1, 0}));
}

}  // namespace
}  // namespace frustum::test
