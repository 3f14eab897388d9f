#include <gtest/gtest.h>

#include "system/precondition.h"

namespace frustum::test {
namespace {

TEST(Precondition, BrokenOneEndsATestBuildWithItsText) {
  const auto halve = [](int even) {
    FRUSTUM_REQUIRE(even % 2 == 0);
    return even / 2;
  };
  EXPECT_EQ(halve(4), 2);
  EXPECT_DEATH(halve(3), "precondition_test.cc:[0-9]+: broken precondition: even % 2 == 0");
}

}  // namespace

}  // namespace frustum::test
