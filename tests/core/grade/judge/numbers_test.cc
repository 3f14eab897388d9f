#include "core/grade/judge/numbers.h"

#include <gmock/gmock.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

// One triangle in a FlatExercise, whose world coordinates are 1 to 9.
Exercise CountingTriangle() {
  Exercise exercise = FlatExercise();
  const std::vector<float> positions = {1, 2, 3, 4, 5, 6, 7, 8, 9};
  AddMesh(exercise, {positions}, kRedColor);
  return exercise;
}

NumberVerdict VerdictOn(NumberStage stage, const std::vector<double>& values) {
  const Exercise exercise = CountingTriangle();
  return JudgeNumbers(exercise, InStandardForm(exercise, {{stage, {}, values}}), {});
}

TEST(JudgeNumbers, NumberMayBeOffByTheAbsolutePlusTheRelativeTolerance) {
  // At 100, that is 0.001 + 0.0001 x 100 = 0.011.
  const NumberSet expected = {NumberStage::kWorld, {}, {100, 100, 0, 0, 1}};
  const std::vector<double> actual = {100.0109, 100.0111, 0.0009, 0.0011, NAN};
  EXPECT_THAT(WrongNumbers(expected, actual, {}), testing::ElementsAre(1, 3, 4));
}

TEST(JudgeNumbers, OnlyHomogeneousStagesMayBeOffByAFactor) {
  const std::vector<double> expected = {1, 2, 3, 4};
  const std::vector<double> scaled = {-3, -6, -9, -12};
  EXPECT_EQ(WrongNumbers({NumberStage::kClip, {}, expected}, scaled, {}).size(), 0U);
  EXPECT_EQ(WrongNumbers({NumberStage::kEye, {}, expected}, scaled, {}).size(), 4U);
  EXPECT_EQ(
      WrongNumbers({NumberStage::kClip, {}, expected}, scaled, {.exact_projection = true}).size(),
      4U);
}

TEST(JudgeNumbers, WorldVertexMayBePrintedWithAnyW) {
  EXPECT_TRUE(VerdictOn(NumberStage::kWorld, {1, 2, 3, 1, 8, 10, 12, 2, -7, -8, -9, -1}).passed);
}

TEST(JudgeNumbers, FirstWrongVertexIsReportedWhole) {
  const NumberVerdict verdict = VerdictOn(NumberStage::kWorld, {1, 2, 3, 4, -5, 6, 7, -8, 9});
  EXPECT_EQ(verdict.wrong_numbers, 2U);
  EXPECT_DOUBLE_EQ(verdict.score, 7.0 / 9);
  ASSERT_TRUE(verdict.first);
  EXPECT_EQ(verdict.first->vertex, 1);
  EXPECT_THAT(verdict.first->expected, testing::ElementsAre(4, 5, 6));
  EXPECT_THAT(verdict.first->actual, testing::ElementsAre(4, -5, 6));
}

TEST(JudgeNumbers, MatrixOfZerosEarnsNothing) {
  const NumberVerdict verdict = VerdictOn(NumberStage::kModel, std::vector<double>(16));
  EXPECT_EQ(verdict.wrong_numbers, 4U);
  EXPECT_EQ(verdict.score, 0);
}

TEST(JudgeNumbers, WrongCountIsSaidInWords) {
  const NumberVerdict verdict = VerdictOn(NumberStage::kWorld, {1, 2, 3});
  EXPECT_TRUE(verdict.wrong_count);
  EXPECT_THAT(verdict.observations,
              testing::ElementsAre("There are 3 numbers, and there should be 9."));
}

}  // namespace
}  // namespace frustum::grade
