#include "core/math/angle.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "tests/support/random.h"

namespace frustum::test {
namespace {

TEST(Angle, RightAnglesAreExact) {
  for (int quarter = -8; quarter <= 8; ++quarter) {
    const auto [sine, cosine] = SinCosDegrees(90.0 * quarter);
    EXPECT_EQ(sine, std::round(std::sin(quarter * std::numbers::pi / 2)));
    EXPECT_EQ(cosine, std::round(std::cos(quarter * std::numbers::pi / 2)));
  }
}

TEST(Angle, AgreesWithTheCLibraryToRounding) {
  Random random(1);
  for (int i = 0; i < 10'000; ++i) {
    const double degrees = random.Uniform(-720, 720);
    const long double radians = degrees * std::numbers::pi_v<long double> / 180;
    EXPECT_NEAR(SinCosDegrees(degrees).sin, static_cast<double>(std::sin(radians)), 4e-16);
    EXPECT_NEAR(SinCosDegrees(degrees).cos, static_cast<double>(std::cos(radians)), 4e-16);
  }
}

TEST(Angle, WholeTurnsChangeNothing) {
  EXPECT_EQ(SinCosDegrees(30 + 360e9).sin, SinCosDegrees(30).sin);
}

TEST(Atan2Degrees, AgreesWithTheCLibraryInEveryQuadrant) {
  for (int i = -20; i <= 20; ++i) {
    for (int j = -20; j <= 20; ++j)
      EXPECT_NEAR(Atan2Degrees(0.3 * i, j), std::atan2(0.3 * i, j) * 180 / std::numbers::pi, 1e-12);
  }
}

}  // namespace
}  // namespace frustum::test
