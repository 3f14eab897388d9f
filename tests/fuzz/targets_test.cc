#include "tests/fuzz/targets.h"

#include <gtest/gtest.h>

#include "tests/support/random.h"

namespace frustum::test {
namespace {

TEST(FuzzTargets, AcceptTheirSeedsAndSurviveDamageToThem) {
  Random random(1);
  for (const auto& [name, target] : FuzzTargets()) {
    SCOPED_TRACE(name);
    for (const std::string& seed : target.seeds) {
      try {
        target.run(seed);
      } catch (const std::exception& refusal) {
        ADD_FAILURE() << refusal.what();
      }
      for (int trial = 0; trial < 60; ++trial) {
        std::string damaged = seed;
        const int place = random.Between(0, static_cast<int>(seed.size()) - 1);
        damaged[place] = static_cast<char>(random.Between(0, 255));
        EXPECT_NO_THROW(target.Accepts(trial % 4 == 0 ? damaged.substr(0, place) : damaged));
      }
    }
  }
}

}  // namespace
}  // namespace frustum::test
