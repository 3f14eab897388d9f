#include "client/formats/model/portable_math.h"

#include <gtest/gtest.h>

#include <cmath>

namespace frustum::test {
namespace {

TEST(PortableMath, AgreesWithTheCLibrary) {
  for (int i = 0; i <= 1000; ++i) {
    const double x = i / 1000.0;
    EXPECT_NEAR(client::Sine(40 * x - 20), std::sin(40 * x - 20), 1e-14);
    EXPECT_NEAR(client::Cosine(40 * x - 20), std::cos(40 * x - 20), 1e-14);
    EXPECT_NEAR(client::ArcCosine(x), std::acos(x), 1e-14);
    for (const double exponent : {0.0, 0.01, 1.0, 7.3, 1e300})
      EXPECT_NEAR(client::Power(x, exponent), std::pow(x, exponent), 1e-14);
  }
}

}  // namespace
}  // namespace frustum::test
