#include "core/grade/diagnose/judging_budget.h"

#include <gtest/gtest.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

// So many lines, one on top of the other, along the diagonal of a picture of 256 x 256.
Exercise PileOfLines(int count) {
  Exercise exercise = FlatExercise(256);
  std::vector<float> positions;
  for (int i = 0; i < count; ++i) positions.insert(positions.end(), {0, 0, 0, 256, 256, 0});
  AddMesh(exercise, {.positions = positions, .primitive = Primitive::kLines}, kWhiteColor);
  return exercise;
}

TEST(JudgingBudget, RefusesAPileOfLinesAndStillAffordsAFewLines) {
  const Exercise few = PileOfLines(3);
  const Exercise pile = PileOfLines(2000);
  const Submission submission = HandIn(PictureOfField(256, RectangleField(0, 0, 8, 8)));
  JudgingBudget budget(DrawingOf(few), submission);
  EXPECT_FALSE(budget.Spend(DrawingOf(pile)));
  EXPECT_TRUE(budget.Spend(DrawingOf(few)));
}

TEST(JudgingBudget, AffordsTwoDrawingsLikeTheRightOneHoweverCostly) {
  const Exercise pile = PileOfLines(2000);
  const Drawing drawing = DrawingOf(pile);
  const Submission submission = HandIn(PictureOfField(256, RectangleField(0, 0, 8, 8)));
  JudgingBudget budget(drawing, submission);
  EXPECT_TRUE(budget.Spend(drawing));
  EXPECT_TRUE(budget.Spend(drawing));
  EXPECT_FALSE(budget.Spend(drawing));
}

}  // namespace
}  // namespace frustum::grade
