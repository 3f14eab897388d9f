#include "core/viewing/distortion.h"

#include <gtest/gtest.h>

#include <cmath>

namespace frustum::test {
namespace {

// r (1 + k r^2) is greatest at r = 1 / sqrt(-3 k), and is two thirds of r there.
TEST(Distortion, BarrelFoldsWhereItsRadiusStopsGrowing) {
  const Distortion barrel({{-0.3}}, 1000);
  const double fold = 1 / std::sqrt(0.9);
  EXPECT_TRUE(barrel.Apply({0, fold - 1e-6}));
  EXPECT_FALSE(barrel.Apply({0, fold + 1e-6}));
  EXPECT_TRUE(barrel.Undo({2 * fold / 3 - 1e-6, 0}));
  EXPECT_FALSE(barrel.Undo({2 * fold / 3 + 1e-6, 0}));
}

TEST(Distortion, PolynomialThatRisesAgainBeyondItsFoldShowsNothingThere) {
  const Distortion wavy({{-0.6, 0.12}}, 1000);
  EXPECT_FALSE(wavy.Apply({2, 0}));
  // The polynomial takes 2 to 1.04, but no radius inside the fold gets so far.
  EXPECT_FALSE(wavy.Undo({1.04, 0}));
}

// r / (1 - r^2) = d has the root (sqrt(1 + 4 d^2) - 1) / (2 d) below the pole.
TEST(Distortion, PoleOfARationalGainIsAFoldThatEveryImagePointLiesWithin) {
  const Distortion rational({.denominator = {-1}}, 1000);
  EXPECT_FALSE(rational.Apply({1.5, 0}));
  for (const double d : {0.5, 3.0, 50.0})
    EXPECT_NEAR(rational.Undo({d, 0}).value().x, (std::sqrt(1 + 4 * d * d) - 1) / (2 * d), 1e-12);
}

// On the y axis, y + 3 p1 y^2 turns back at y = -1 / (6 p1).
TEST(Distortion, TangentialTermsFoldOnOneSideOnly) {
  const Distortion decentered({.p1 = 0.1}, 1000);
  EXPECT_TRUE(decentered.Apply({0, -1.66}));
  EXPECT_FALSE(decentered.Apply({0, -1.67}));
  EXPECT_FALSE(decentered.Apply({0, -30}));
  EXPECT_TRUE(decentered.Apply({0, 30}));
  EXPECT_FALSE(decentered.Undo({0, -0.84}));
}

}  // namespace
}  // namespace frustum::test
