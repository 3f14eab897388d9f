#include "core/math/matrix.h"

#include <glm/matrix.hpp>

#include "core/viewing/transform.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

glm::dmat4 RandomGlmMatrix(Random& random) {
  glm::dmat4 m;
  for (int i = 0; i < 16; ++i) m[i / 4][i % 4] = random.Uniform(-2, 2);
  return m;
}

TEST(Matrix, ProductInverseAndDeterminantAreGlms) {
  Random random(1);
  for (int i = 0; i < 100; ++i) {
    const glm::dmat4 a = RandomGlmMatrix(random);
    const glm::dmat4 b = RandomGlmMatrix(random);
    EXPECT_TRUE(Near(FromGlm(a) * FromGlm(b), FromGlm(a * b)));
    EXPECT_TRUE(Near(Inverse(FromGlm(a)).value(), FromGlm(glm::inverse(a))));
    EXPECT_NEAR(Determinant(FromGlm(a)), glm::determinant(a), 1e-12);
  }
}

TEST(Matrix, SingularMatrixHasNoInverse) { EXPECT_FALSE(Inverse(Scale({1, 0, 1}))); }

TEST(Matrix, PlaneTransformKeepsEachPointOnItsSide) {
  Random random(2);
  for (int i = 0; i < 100; ++i) {
    const Matrix4 m = FromGlm(RandomGlmMatrix(random));
    const Vector4 plane = Point(random.InCube(-2, 2));
    const Vector4 point = Point(random.InCube(-2, 2));
    EXPECT_GT(Dot(PlaneTransform(m) * plane, m * point) / Dot(plane, point), 0);
  }
}

}  // namespace
}  // namespace frustum::test
