#include "core/grade/diagnose/exhaustive_search.h"

#include <gmock/gmock.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

std::vector<std::string> SmallestThat(const std::function<bool(const Habits&)>& fits, size_t most) {
  const std::vector slips = {SlipOf("tan_omitted"), SlipOf("y_flipped", 0), SlipOf("y_flipped", 1),
                             SlipOf("red_blue_swapped")};
  return NamesIn(SearchExhaustively(slips, most, [&](const Habits& habits) {
    return fits(habits) ? std::optional<size_t>(0) : std::nullopt;
  }));
}

TEST(ExhaustiveSearch, NamesEachSmallestSetOnceAndNoLargerOne) {
  const auto either = [](const Habits& h) {
    return h.sampling.upside_down || h.output.red_blue_swapped;
  };
  const auto both = [](const Habits& h) {
    return h.sampling.upside_down && h.output.red_blue_swapped;
  };
  EXPECT_THAT(SmallestThat(either, 3), testing::ElementsAre("y_flipped", "red_blue_swapped"));
  EXPECT_THAT(SmallestThat(both, 3), testing::ElementsAre("y_flipped red_blue_swapped"));
  EXPECT_THAT(SmallestThat(both, 1), testing::IsEmpty());
}

}  // namespace
}  // namespace frustum::grade
