#include "client/classroom/grading/review.h"

#include <algorithm>

#include "client/classroom/grading/scoring.h"
#include "client/classroom/report/feedback.h"
#include "client/formats/document/message_reader.h"
#include "client/formats/document/spelling.h"
#include "client/formats/files/failure.h"
#include "frustum/contract.h"

namespace frustum::client {
namespace {

bool IsAbout(const v1::Decision& decision, const std::string& student) {
  return std::ranges::count(decision.students(), student) != 0;
}

// Takes a TestResult or a StudentResult.
template <class Result>
void Decide(const v1::Decision& decision, Result& result) {
  if (!decision.comment().empty()) result.set_comment(decision.comment());
  if (!decision.has_score()) return;
  if (!result.has_automatic_score()) result.set_automatic_score(result.score());
  result.set_score(decision.score());
}

}  // namespace

Review::Review(const std::filesystem::path& results, const std::vector<std::string>& students,
               const std::vector<std::string>& tests) {
  const std::filesystem::path path = results / kFileName;
  if (!std::filesystem::exists(path)) return;
  const Value document = ReadDocument(path);
  ReadMessage(document, path, {}, review_);
  const auto refuse = [&](const std::string& field, const std::string& reason) {
    BadInput("{}:{}: {} {}", path.string(), LineOf(document, field), field, reason);
  };
  if (review_.has_format_version() && review_.format_version() != 1)
    refuse("format_version", "is not 1; this file needs a later Frustum");
  for (int i = 0; i < review_.decisions_size(); ++i) {
    const v1::Decision& decision = review_.decisions(i);
    const std::string field = fmt::format("decisions[{}]", i);
    if (decision.students().empty()) refuse(field, "needs students");
    for (const std::string& name : decision.students()) {
      if (std::ranges::count(students, name) == 0)
        refuse(field + ".students",
               Quoted(name) + " is not in the class; names are as in grades.csv");
    }
    if (!decision.test().empty() && std::ranges::count(tests, decision.test()) == 0)
      refuse(field + ".test", "is not a test; " + Suggest(decision.test(), tests));
    if (!(decision.score() >= 0 && decision.score() <= 1e9))
      refuse(field + ".score", "must be a number of points that is not negative");
  }
}

bool Review::Concerns(const std::string& student) const {
  return std::ranges::any_of(review_.decisions(),
                             [&](const v1::Decision& each) { return IsAbout(each, student); });
}

std::string Review::FingerprintOf(const std::string& student, const std::string& before) const {
  if (!Concerns(student)) return before;
  std::string all = before;
  for (const v1::Decision& decision : review_.decisions()) {
    if (IsAbout(decision, student))
      all += fmt::format("{:?} {} {} {:?}\n", decision.test(), decision.has_score(),
                         decision.score(), decision.comment());
  }
  return AssetName(all);
}

void Review::Apply(v1::StudentResult& student) const {
  for (const v1::Decision& decision : review_.decisions()) {
    for (v1::TestResult& test : *student.mutable_tests()) {
      if (IsAbout(decision, student.student()) && test.name() == decision.test())
        Decide(decision, test);
    }
  }
  if (student.has_automatic_score()) {
    student.set_automatic_score(SumOfScores(student));
  } else {
    student.set_score(SumOfScores(student));
  }
  for (const v1::Decision& decision : review_.decisions()) {
    if (IsAbout(decision, student.student()) && decision.test().empty()) Decide(decision, student);
  }
  student.set_incomplete(!student.has_automatic_score() &&
                         std::ranges::any_of(student.tests(), LacksAScore));
}

}  // namespace frustum::client
