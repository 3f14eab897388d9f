// Verdicts in plain sentences, for terminals, pages and course platforms alike.
#pragma once

#include <string>
#include <vector>

#include "frustum/v1/results.pb.h"

namespace frustum::client {

// "aspect_inverted and y_flipped".
std::string NamesOf(const v1::Explanation& explanation);

// Lines of text. With `expected`, they give the right numbers away.
std::vector<std::string> Describe(const v1::Comparison& comparison, bool expected);

// For the student, whose other tests may settle a tie.
std::vector<std::string> Describe(const v1::TestResult& test, const v1::StudentResult& student);

// Makes these its explanations, and drops the hints of all other mistakes.
void KeepOnly(const std::vector<v1::Explanation>& explanations, v1::Comparison& comparison);

// What the instructor has said of the whole submission, or nothing.
std::string InstructorsNote(const v1::StudentResult& student);

// Whether neither the grader nor the instructor has given the test a score.
inline bool LacksAScore(const v1::TestResult& test) {
  return test.problem() == v1::PROBLEM_NOT_GRADED && !test.has_automatic_score();
}

// The score, or a question mark where there is none yet.
std::string ScoreText(const v1::StudentResult& student);
std::string ScoreText(const v1::TestResult& test);

inline bool Passed(const v1::TestResult& test) {
  return test.comparison().verdict() == v1::VERDICT_PASS;
}
inline bool IsShown(const v1::TestResult& test) {
  return test.visibility() == v1::TEST_VISIBILITY_UNSPECIFIED ||
         test.visibility() == v1::TEST_VISIBILITY_VISIBLE;
}

}  // namespace frustum::client
