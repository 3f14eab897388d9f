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
