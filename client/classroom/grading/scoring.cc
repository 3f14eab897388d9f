#include "client/classroom/grading/scoring.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

namespace frustum::client {
namespace {

// The tests that each mistake is held to have spoilt.
using Blame = std::map<std::string, std::vector<v1::TestResult*>>;

bool IsExplained(const v1::TestResult& test) {
  return !test.comparison().explanations().empty() && !test.comparison().blank();
}

double DeductionFor(const v1::Assignment& assignment, const std::string& mistake,
                    double most_points) {
  if (const auto found = assignment.deductions().find(mistake);
      found != assignment.deductions().end())
    return found->second;
  return assignment.has_default_deduction() ? assignment.default_deduction() : most_points / 2;
}

Blame AssignBlame(const v1::Assignment& assignment, v1::StudentResult& student) {
  std::vector<v1::TestResult*> tests;
  std::map<std::string, int> mentions;
  for (v1::TestResult& test : *student.mutable_tests()) {
    if (!IsExplained(test)) continue;
    tests.push_back(&test);
    for (const v1::Mistake& mistake : test.comparison().hints()) ++mentions[mistake.id()];
  }
  // The tests that leave no doubt come first, and settle the ties of the others.
  std::ranges::stable_sort(
      tests, {}, [](const v1::TestResult* test) { return test->comparison().explanations_size(); });
  Blame blame;
  for (v1::TestResult* test : tests) {
    const auto cost = [&](const v1::Explanation& explanation) {
      std::tuple<int, int, double> fresh_rarity_points;
      for (const std::string& mistake : explanation.mistakes()) {
        if (blame.contains(mistake)) continue;
        auto& [fresh, rarity, points] = fresh_rarity_points;
        ++fresh;
        rarity -= mentions[mistake];
        points += DeductionFor(assignment, mistake, test->max_score());
      }
      return fresh_rarity_points;
    };
    for (const std::string& mistake :
         std::ranges::min_element(test->comparison().explanations(), {}, cost)->mistakes())
      blame[mistake].push_back(test);
  }
  return blame;
}

double ToHundredths(double points) { return std::round(100 * points) / 100; }

}  // namespace

void Score(const v1::Assignment& assignment, v1::StudentResult& student) {
  for (v1::TestResult& test : *student.mutable_tests()) {
    const bool whole = test.comparison().verdict() == v1::VERDICT_PASS || IsExplained(test);
    test.set_score(test.max_score() *
                   (whole ? 1 : test.comparison().score() * assignment.unexplained_credit()));
  }
  for (const auto& [mistake, tests] : AssignBlame(assignment, student)) {
    const double deduction = DeductionFor(
        assignment, mistake, std::ranges::max(tests, {}, &v1::TestResult::max_score)->max_score());
    double left = deduction;
    for (v1::TestResult* test : tests) {
      const double taken = std::min(left, test->score());
      test->set_score(test->score() - taken);
      left -= taken;
    }
    v1::Charge& charge = *student.add_charges();
    charge.set_mistake(mistake);
    charge.set_points(ToHundredths(deduction - left));
  }
  double score = 0;
  double most = 0;
  for (v1::TestResult& test : *student.mutable_tests()) {
    if (test.score() != test.max_score()) test.set_score(ToHundredths(test.score()));
    score += test.score();
    most += test.max_score();
  }
  student.set_incomplete(
      std::ranges::count(student.tests(), v1::PROBLEM_NOT_GRADED, &v1::TestResult::problem) != 0);
  student.set_score(ToHundredths(score));
  student.set_max_score(ToHundredths(most));
}

}  // namespace frustum::client
