#include "client/classroom/grading/scoring.h"

#include <gtest/gtest.h>

#include "tests/support/requests.h"

namespace frustum::test {
namespace {

double ScoreOf(const std::string& assignment, const std::vector<std::string>& comparisons) {
  v1::StudentResult student;
  for (const std::string& comparison : comparisons)
    ReadYaml("{max_score: 10, comparison: " + comparison + "}", *student.add_tests());
  client::Score(FromYaml<v1::Assignment>(assignment), student);
  return student.score();
}

const std::string kHasA = "{verdict: fail, explanations: [{mistakes: [a]}]}";

TEST(Scoring, MistakeIsChargedOnceAndNoMoreThanItsTestsAreWorth) {
  EXPECT_EQ(ScoreOf("{deductions: {a: 3}}", {kHasA, kHasA, "{verdict: pass}"}), 27);
  EXPECT_EQ(ScoreOf("{}", {kHasA, kHasA, "{verdict: pass}"}), 25);
  EXPECT_EQ(ScoreOf("{default_deduction: 99}", {kHasA, kHasA, "{verdict: pass}"}), 10);
}

TEST(Scoring, SmallHarmCostsLittleWithOrWithoutAName) {
  // 10 x 0.99^4.
  EXPECT_EQ(ScoreOf("{}", {"{verdict: fail, score: 0.99}"}), 9.61);
  EXPECT_EQ(ScoreOf("{}", {"{verdict: fail, score: 0.99, explanations: [{mistakes: [a]}]}"}), 9.61);
  EXPECT_EQ(ScoreOf("{deductions: {a: 3}}",
                    {"{verdict: fail, score: 0.99, explanations: [{mistakes: [a]}]}"}),
            7);
}

TEST(Scoring, WhatAPartialExplanationLeavesIsChargedByItsHarm) {
  const std::string partial =
      "{verdict: fail, wrong_pixels: 100, explanations: [{mistakes: [a], partial: true, "
      "remaining_pixels: 10}]}";
  // 10 x 0.9^4, less the deduction.
  EXPECT_EQ(ScoreOf("{deductions: {a: 2}}", {partial}), 4.56);
  EXPECT_EQ(ScoreOf("{deductions: {a: 2}, unexplained_credit: 0.5}", {partial}), 0);
}

TEST(Scoring, ChargeIsSpreadOverItsTestsAndEachSaysWhy) {
  v1::StudentResult student;
  for (int i = 0; i < 3; ++i)
    ReadYaml("{max_score: 10, comparison: " + kHasA + "}", *student.add_tests());
  client::Score(FromYaml<v1::Assignment>("deductions: {a: 1}"), student);
  EXPECT_EQ(student.score(), 29);
  for (const v1::TestResult& test : student.tests()) EXPECT_NEAR(test.score(), 10 - 1.0 / 3, 0.01);
  EXPECT_EQ(student.tests(0).cost(),
            "It costs 0.33 of its 10 points: its part of the one charge for a.");
}

TEST(Scoring, TieIsSettledByTheOtherTests) {
  EXPECT_EQ(ScoreOf("{deductions: {a: 4, b: 1}}",
                    {"{verdict: fail, explanations: [{mistakes: [b]}, {mistakes: [a]}]}", kHasA}),
            16);
}

TEST(Scoring, BlankEarnsNothingAndUnexplainedAShare) {
  EXPECT_EQ(ScoreOf("{unexplained_credit: 0.5}",
                    {"{verdict: fail, blank: true, explanations: [{mistakes: [a]}]}",
                     "{verdict: fail, score: 0.8}"}),
            4);
}

}  // namespace
}  // namespace frustum::test
