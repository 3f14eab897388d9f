#include "core/math/gamma.h"

#include <gtest/gtest.h>

#include <cmath>

#include "tests/support/random.h"

namespace frustum::test {
namespace {

TEST(Gamma, PowerIsTheCLibrarysToTwelveDigits) {
  Random random(1);
  for (int i = 0; i < 2000; ++i) {
    const double x = random.Uniform(0, 1);
    const double exponent = random.Uniform(0, 40);
    ASSERT_NEAR(PowerOfFraction(x, exponent) / std::pow(x, exponent), 1, 1e-12);
  }
  EXPECT_EQ(PowerOfFraction(0, 0), 1);
  EXPECT_EQ(PowerOfFraction(0, 2), 0);
}

TEST(Gamma, HalfTheLightIsLevel188AndEveryLevelComesBack) {
  EXPECT_EQ(std::round(255 * SrgbFromLinear(0.5)), 188);
  for (int level = 0; level < 256; ++level)
    ASSERT_NEAR(255 * SrgbFromLinear(LinearFromSrgb(level / 255.0)), level, 1e-9);
}

TEST(Gamma, SrgbLevelIsTheNearestOnTheStandardsCurve) {
  for (int step = 0; step <= 100'000; ++step) {
    const double linear = step / 100'000.0;
    const double encoded =
        linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
    ASSERT_NEAR(SrgbLevel(static_cast<float>(linear)), 255 * encoded, 0.5001) << linear;
  }
}

}  // namespace
}  // namespace frustum::test
