#include "core/viewing/factors.h"

#include "core/viewing/transform.h"
#include "tests/support/matchers.h"
#include "tests/support/random_lenses.h"

namespace frustum::test {
namespace {

TEST(Factors, MultiplyToTheProjection) {
  Random random(1);
  for (const Convention& convention : kAllConventions) {
    for (int trial = 0; trial < 30; ++trial) {
      const Camera camera = Camera::WithLens({}, RandomLens(random, trial % 3));
      Matrix4 product;
      for (const Factor& factor : FactorsOf(convention, camera)) product = product * factor.matrix;
      ASSERT_TRUE(Near(product, Pipeline(convention, camera, {0, 0, 1, 1}, 1).clip_from_eye));
    }
  }
}

TEST(Factors, ShirleysAreThoseOfTheBook) {
  // N = -2 and F = -6.
  const std::vector<Factor> factors =
      FactorsOf(kShirley, Camera::WithLens({}, {{-1, 3, 0, 2, 2, 6}}));
  ASSERT_EQ(factors.size(), 2U);
  EXPECT_TRUE(Near(factors[0].matrix, Translate({-0.5, -1, 2}) * Scale({0.5, 1, 0.5})));
  EXPECT_TRUE(Near(factors[1].matrix,
                   Matrix4::FromRows({-2, 0, 0, 0}, {0, -2, 0, 0}, {0, 0, -8, -12}, {0, 0, 1, 0})));
}

TEST(Factors, VanDamsAreThoseOfTheBook) {
  // k = 1/5.
  const std::vector<Factor> factors =
      FactorsOf(kVanDam, Camera::WithLens({}, {{-4, 4, -1, 1, 2, 10}}));
  ASSERT_EQ(factors.size(), 3U);
  EXPECT_TRUE(Near(factors[0].matrix, Matrix4::FromRows({1, 0, 0, 0}, {0, 1, 0, 0},
                                                        {0, 0, -1.25, -0.25}, {0, 0, -1, 0})));
  EXPECT_TRUE(Near(factors[1].matrix, Scale({0.1, 0.1, 0.1})));
  EXPECT_TRUE(Near(factors[2].matrix, Scale({0.5, 2, 1})));
}

}  // namespace
}  // namespace frustum::test
