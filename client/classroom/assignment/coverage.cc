#include "client/classroom/assignment/coverage.h"

#include <algorithm>
#include <map>
#include <set>

namespace frustum::client {
namespace {

// Whether every test that a student with mistake `a` fails could as well be failed by `b`.
bool MayPassFor(const std::string& a, const std::string& b, const std::vector<Revelations>& tests) {
  return std::ranges::all_of(
      tests, [&](const Revelations& test) { return !test.contains(a) || test.at(a).contains(b); });
}

}  // namespace

Revelations RevealedBy(const ReadyTest& test, Client& client) {
  if (!test.scene) return {};
  auto request = test.Ask<v1::CheckTestRequest>();
  if (test.spec.has_numbers()) *request.mutable_numbers() = test.WantedNumbers();
  v1::CheckTestResponse response;
  test.scene->Check(client.CheckTest(request, response));
  Revelations revealed;
  for (const v1::RevealedMistake& entry : response.revealed())
    revealed[entry.mistake()].insert(entry.looks_like().begin(), entry.looks_like().end());
  return revealed;
}

Coverage CoverageOf(const Assignment& assignment, Client& client, const WarningSink& warn) {
  std::vector<Revelations> tests;
  for (const ReadyTest& test : assignment.tests()) {
    if (!test.scene)
      warn(fmt::format("the test \"{}\" has a reference picture and no scene, so it is not checked",
                       test.spec.name()));
    tests.push_back(RevealedBy(test, client));
  }

  Coverage coverage;
  for (const v1::Mistake& mistake : assignment.catalogue()) {
    const auto reveals = [&](const Revelations& test) { return test.contains(mistake.id()); };
    if (std::ranges::any_of(tests, reveals)) {
      coverage.revealed.push_back(mistake.id());
    } else {
      coverage.hidden.push_back(mistake);
    }
  }
  for (auto a = coverage.revealed.begin(); a != coverage.revealed.end(); ++a) {
    for (auto b = a + 1; b != coverage.revealed.end(); ++b) {
      if (MayPassFor(*a, *b, tests) || MayPassFor(*b, *a, tests))
        coverage.alike.emplace_back(*a, *b);
    }
  }
  return coverage;
}

}  // namespace frustum::client
