#include "client/classroom/grading/cross_examiner.h"

#include <algorithm>
#include <map>

#include "client/classroom/assignment/coverage.h"
#include "client/classroom/report/feedback.h"

namespace frustum::client {
namespace {

// The mistakes that a student's pictures prove: without each, no explanation reproduces a picture.
// Several mistakes can fit one picture by chance, so one that never fits alone needs two pictures.
std::set<std::string> ProvedMistakes(const v1::StudentResult& student) {
  constexpr int kProof = 2;
  std::map<std::string, int> evidence;
  for (const v1::TestResult& test : student.tests()) {
    const auto& explanations = test.comparison().explanations();
    if (explanations.empty() || explanations[0].partial() || test.comparison().wrong_numbers() > 0)
      continue;
    for (const std::string& mistake : explanations[0].mistakes()) {
      const auto has_it = [&](const v1::Explanation& each) {
        return std::ranges::count(each.mistakes(), mistake) != 0;
      };
      if (std::ranges::all_of(explanations, has_it))
        evidence[mistake] += explanations[0].mistakes_size() == 1 ? kProof : 1;
    }
  }
  std::set<std::string> proved;
  for (const auto& [mistake, weight] : evidence) {
    if (weight >= kProof) proved.insert(mistake);
  }
  return proved;
}

}  // namespace

CrossExaminer::CrossExaminer(const Assignment& assignment, Client& client)
    : client_(client), witnesses_(assignment.tests().size()) {
  auto witness = witnesses_.begin();
  for (const ReadyTest& test : assignment.tests()) (witness++)->test = &test;
}

bool CrossExaminer::IsRuledOut(const std::string& mistake, const v1::StudentResult& student) const {
  for (int i = 0; i < student.tests_size(); ++i) {
    Witness& witness = witnesses_[i];
    // Printed numbers come from other code than pictures do, and a reference's colours from other
    // shading than the scene's.
    const v1::TestResult& result = student.tests(i);
    if (!Passed(result) || result.comparison().lossy() || witness.test->spec.has_numbers() ||
        !witness.test->reference.empty())
      continue;
    const std::scoped_lock lock(witness.mutex);
    if (!witness.reveals) {
      std::set<std::string> revealed;
      for (const auto& [id, alike] : RevealedBy(*witness.test, client_)) revealed.insert(id);
      witness.reveals = std::move(revealed);
    }
    if (witness.reveals->contains(mistake)) return true;
  }
  return false;
}

void CrossExaminer::RuleOut(v1::StudentResult& student) const {
  const std::set<std::string> proved = ProvedMistakes(student);
  for (int i = 0; i < student.tests_size(); ++i) {
    if (student.tests(i).comparison().explanations().empty() ||
        witnesses_[i].test->spec.has_numbers())
      continue;
    v1::Comparison& comparison = *student.mutable_tests(i)->mutable_comparison();
    const bool stands_alone =
        !comparison.explanations(0).partial() && comparison.explanations(0).mistakes_size() == 1;
    if (stands_alone && comparison.explanations_size() == 1) continue;
    std::vector<v1::Explanation> possible;
    std::ranges::copy_if(comparison.explanations(), std::back_inserter(possible),
                         [&](const v1::Explanation& explanation) {
                           return std::ranges::none_of(
                               explanation.mistakes(), [&](const std::string& id) {
                                 return !proved.contains(id) && IsRuledOut(id, student);
                               });
                         });
    if (!possible.empty() || !stands_alone) KeepOnly(possible, comparison);
  }
}

}  // namespace frustum::client
