#include "core/grade/simulate/stages/output.h"

#include <glm/gtc/color_space.hpp>

#include "tests/support/matchers.h"

namespace frustum::grade {
namespace {

TEST(StudentOutput, CurvesAreThoseOfGlmAndTheStandardLibrary) {
  using enum OutputHabits::Curve;
  // GLM rounds the exponent of sRGB to five digits.
  constexpr double kLevels = 0.01;
  for (const double c : {0.001, 0.2, 0.9}) {
    const double srgb = 255 * glm::convertLinearToSRGB(glm::dvec3(c)).x;
    EXPECT_NEAR(ToLevel(c, true, {}), srgb, kLevels);
    EXPECT_NEAR(ToLevel(c, false, {kSrgb}), srgb, kLevels);
    EXPECT_NEAR(ToLevel(c, true, {kNone}), 255 * c, kLevels);
    EXPECT_NEAR(ToLevel(c, false, {kPower}), 255 * std::pow(c, 1 / 2.2), kLevels);
    EXPECT_NEAR(ToLevel(c, false, {kInversePower}), 255 * std::pow(c, 2.2), kLevels);
  }
}

TEST(StudentOutput, ChannelsAreClampedAndMayBeSwapped) {
  EXPECT_EQ(ToLevels({2, NAN, -1}, false, {}), (Levels{255, 0, 0}));
  EXPECT_EQ(ToLevels({1, 0.5, 0}, false, {.red_blue_swapped = true}), (Levels{0, 127.5, 255}));
}

}  // namespace
}  // namespace frustum::grade
