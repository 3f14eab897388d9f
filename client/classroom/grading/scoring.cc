#include "client/classroom/grading/scoring.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "client/classroom/report/feedback.h"

namespace frustum::client {
namespace {

// One failing test, and the points that it has left so far.
struct Account {
  v1::TestResult* test;
  const v1::Explanation* explanation = nullptr;
  double points = 0;
  // What its explanation's mistakes have cost by the measure of harm, and have yet to be charged
  // for.
  double explained_harm = 0;
};

// The tests that each mistake is held to have spoilt.
using Blame = std::map<std::string, std::vector<Account*>>;

// The share of its points that a failing result earns, from the share of it that is right. Each of
// the first wrong per cents of a picture costs four, so a fringe of pixels costs little, and half a
// picture nearly all. One wrong number makes a wrong matrix.
double Credit(const v1::Comparison& comparison, double right) {
  return comparison.wrong_numbers() > 0 ? right / 2 : right * right * right * right;
}

std::optional<double> WrittenDeduction(const v1::Assignment& assignment,
                                       const std::string& mistake) {
  if (const auto found = assignment.deductions().find(mistake);
      found != assignment.deductions().end())
    return found->second;
  return assignment.has_default_deduction() ? std::optional(assignment.default_deduction())
                                            : std::nullopt;
}

// `unexplained_credit`, where it is written, is for all that is not explained in full.
bool IsExplained(const v1::Assignment& assignment, const v1::Comparison& comparison) {
  return !comparison.explanations().empty() && !comparison.blank() &&
         !(comparison.explanations(0).partial() && assignment.has_unexplained_credit());
}

Blame AssignBlame(const v1::Assignment& assignment, std::vector<Account>& accounts) {
  std::vector<Account*> explained;
  std::map<std::string, int> mentions;
  for (Account& account : accounts) {
    if (!IsExplained(assignment, account.test->comparison())) continue;
    explained.push_back(&account);
    for (const v1::Mistake& mistake : account.test->comparison().hints()) ++mentions[mistake.id()];
  }
  // The tests that leave no doubt come first, and settle the ties of the others.
  std::ranges::stable_sort(explained, {}, [](const Account* account) {
    return account->test->comparison().explanations_size();
  });
  Blame blame;
  for (Account* account : explained) {
    const auto cost = [&](const v1::Explanation& explanation) {
      std::tuple<int, int, double> fresh_rarity_points;
      for (const std::string& mistake : explanation.mistakes()) {
        if (blame.contains(mistake)) continue;
        auto& [fresh, rarity, points] = fresh_rarity_points;
        ++fresh;
        rarity -= mentions[mistake];
        points += WrittenDeduction(assignment, mistake).value_or(account->test->max_score() / 2);
      }
      return fresh_rarity_points;
    };
    account->explanation =
        &*std::ranges::min_element(account->test->comparison().explanations(), {}, cost);
    for (const std::string& mistake : account->explanation->mistakes())
      blame[mistake].push_back(account);
  }
  return blame;
}

// Takes off what no mistake accounts for.
void Open(const v1::Assignment& assignment, Account& account) {
  const v1::Comparison& comparison = account.test->comparison();
  const double most = account.test->max_score();
  const double earned = comparison.blank() ? 0 : most * Credit(comparison, comparison.score());
  if (account.explanation == nullptr) {
    account.points = assignment.has_unexplained_credit() && !comparison.blank()
                         ? most * comparison.score() * assignment.unexplained_credit()
                         : earned;
    return;
  }
  const double unexplained = static_cast<double>(account.explanation->remaining_pixels()) /
                             std::max(1.0, static_cast<double>(comparison.wrong_pixels()));
  account.points =
      account.explanation->partial()
          ? most * Credit(comparison, 1 - (1 - comparison.score()) * std::min(unexplained, 1.0))
          : most;
  account.explained_harm = account.points - earned;
}

// Returns what it has taken.
double Charge(std::optional<double> written, const std::vector<Account*>& spoilt) {
  const auto claim_on = [&](const Account* account) {
    return written ? account->points
                   : std::min(account->points,
                              account->explained_harm / account->explanation->mistakes_size());
  };
  double claims = 0;
  double most_valuable = 0;
  for (const Account* account : spoilt) {
    claims += claim_on(account);
    most_valuable = std::max(most_valuable, account->test->max_score());
  }
  const double charge = std::min(claims, written.value_or(most_valuable / 2));
  if (charge <= 0) return 0;
  for (Account* account : spoilt) account->points -= claim_on(account) * charge / claims;
  return charge;
}

double ToHundredths(double points) { return std::round(100 * points) / 100; }

std::string CostOf(const Account& account) {
  const v1::TestResult& test = *account.test;
  const v1::Comparison& comparison = test.comparison();
  std::string why = fmt::format("{:.0f}% of it is right", std::floor(100 * comparison.score()));
  if (comparison.blank()) why = "the picture is blank";
  if (test.problem() != v1::PROBLEM_UNSPECIFIED) why = "there was nothing to judge";
  if (account.explanation != nullptr) {
    why = fmt::format("its part of the one charge for {}{}", NamesOf(*account.explanation),
                      account.explanation->partial() ? ", and what is wrong beyond that" : "");
  }
  return fmt::format("It costs {} of its {} points: {}.",
                     ToHundredths(test.max_score() - test.score()), test.max_score(), why);
}

}  // namespace

void Score(const v1::Assignment& assignment, v1::StudentResult& student) {
  std::vector<Account> accounts;
  double most = 0;
  for (v1::TestResult& test : *student.mutable_tests()) {
    test.set_score(test.max_score());
    most += test.max_score();
    if (!Passed(test)) accounts.push_back({&test});
  }
  const Blame blame = AssignBlame(assignment, accounts);
  for (Account& account : accounts) Open(assignment, account);
  for (const auto& [mistake, spoilt] : blame) {
    v1::Charge& charge = *student.add_charges();
    charge.set_mistake(mistake);
    charge.set_points(ToHundredths(Charge(WrittenDeduction(assignment, mistake), spoilt)));
  }
  // The running sum is what is rounded, so that a charge that is spread loses nothing to rounding.
  double lost = 0;
  for (Account& account : accounts) {
    v1::TestResult& test = *account.test;
    const double before = std::exchange(lost, lost + test.max_score() - account.points);
    const double score =
        account.points <= 0
            ? 0
            : ToHundredths(test.max_score() - (ToHundredths(lost) - ToHundredths(before)));
    test.set_score(std::clamp(score, 0.0, test.max_score()));
    if (test.problem() == v1::PROBLEM_NOT_GRADED) {
      student.set_incomplete(true);
    } else {
      test.set_cost(CostOf(account));
    }
    // Of explanations that tie, the one that was charged comes first.
    if (account.explanation != nullptr &&
        account.explanation != &test.comparison().explanations(0)) {
      auto& explanations = *test.mutable_comparison()->mutable_explanations();
      const auto charged = std::ranges::find_if(
          explanations, [&](const v1::Explanation& each) { return &each == account.explanation; });
      explanations.SwapElements(0, static_cast<int>(charged - explanations.begin()));
    }
  }
  student.set_score(SumOfScores(student));
  student.set_max_score(ToHundredths(most));
}

double SumOfScores(const v1::StudentResult& student) {
  double sum = 0;
  for (const v1::TestResult& test : student.tests()) sum += test.score();
  return ToHundredths(sum);
}

}  // namespace frustum::client
