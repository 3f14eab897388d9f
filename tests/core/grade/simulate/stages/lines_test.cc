#include "core/grade/simulate/stages/lines.h"

#include <gtest/gtest.h>

#include <string>

namespace frustum::grade {
namespace {

// The octants in which a line is drawn as it should be, counted counter-clockwise from the x axis.
std::string RightOctants(const LineHabits& habits) {
  constexpr std::array<std::array<double, 2>, 8> kEnds = {
      {{2, -1}, {1, -2}, {-1, -2}, {-2, -1}, {-2, 1}, {-1, 2}, {1, 2}, {2, 1}}};
  std::string octants;
  for (size_t i = 0; i < kEnds.size(); ++i) {
    const auto [x, y] = kEnds[i];
    const std::optional<Line> line = AsDrawn({{0, 0}, {x, y}}, habits);
    if (line && !line->dotted && line->from.y + line->to.y == y) octants += std::to_string(i + 1);
  }
  return octants;
}

TEST(StudentLines, EachRoutineIsRightInItsOwnOctants) {
  using enum LineHabits::Routine;
  EXPECT_EQ(RightOctants({}), "12345678");
  EXPECT_EQ(RightOctants({kOthersSkipped}), "1");
  EXPECT_EQ(RightOctants({kSlopeClamped}), "1");
  EXPECT_EQ(RightOctants({.routine = kRiseClamped, .y_down = true}), "8");
  EXPECT_EQ(RightOctants({.routine = kOthersSkipped, .ends_sorted = true}), "15");
  EXPECT_EQ(RightOctants({.routine = kSteepDotted, .ends_sorted = true}), "1458");
}

}  // namespace
}  // namespace frustum::grade
