#include "client/formats/cameras/rational_gain.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace frustum::test {
namespace {

// Out to 35 degrees from the axis, with 1,000 pixels to the focal length.
TEST(RationalGain, IsWithinAHundredthOfAPixelOfThePolynomial) {
  std::mt19937 random(1);
  const auto any = [&] { return static_cast<double>(random() % 2001) / 10'000 - 0.1; };
  for (int trial = 0; trial < 200; ++trial) {
    const std::array k = {any(), any(), any(), any()};
    const auto [a, b, error] = client::FitRationalGain(k, 0.7);
    EXPECT_LT(error, 1e-5) << trial;
    for (int i = 0; i < 60; ++i) {
      const double r = i / 100.0;
      const auto series = [&](const auto& c) {
        double sum = 1;
        for (size_t n = 0; n < c.size(); ++n) sum += c[n] * std::pow(r, 2 * n + 2);
        return sum;
      };
      ASSERT_NEAR(r * series(a) / series(b), r * series(k), 1e-5) << trial;
    }
  }
}

}  // namespace
}  // namespace frustum::test
