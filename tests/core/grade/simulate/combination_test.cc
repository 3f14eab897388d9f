#include "core/grade/simulate/combination.h"

#include <gmock/gmock.h>

#include <numbers>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

TEST(Combination, HasTheOrderOfTheCatalogueWhateverOrderItIsBuiltIn) {
  const Slip early = SlipOf("tan_omitted");
  const Slip late = SlipOf("red_blue_swapped");
  EXPECT_EQ(Combination().With(late).With(early), Combination().With(early).With(late));
  EXPECT_EQ(IdsOf(Combination().With(late).With(early).Mistakes()), "tan_omitted red_blue_swapped");
}

TEST(Combination, TwoMistakesWithOneAngleBothTakeEffect) {
  const Habits habits =
      Combination().With(SlipOf("fov_not_halved")).With(SlipOf("fov_in_degrees")).ToHabits();
  EXPECT_DOUBLE_EQ(habits.projection.angle_factor, 360 / std::numbers::pi);
}

TEST(Combination, ExtendingGivesEachSetOnceAndNeverTwoFormsOfAMistake) {
  const std::vector slips = {SlipOf("tan_omitted"), SlipOf("y_flipped", 0), SlipOf("y_flipped", 1),
                             SlipOf("red_blue_swapped")};
  const std::vector<Combination> singles = Extend(std::vector<Combination>(1), slips);
  const std::vector<Combination> pairs = Extend(singles, slips);
  EXPECT_EQ(singles.size(), 4U);
  EXPECT_EQ(pairs.size(), 5U);  // Six pairs of four, less the two forms of y_flipped together.
  EXPECT_EQ(Extend(pairs, slips).size(), 2U);
}

}  // namespace
}  // namespace frustum::grade
