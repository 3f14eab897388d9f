#include "client/classroom/report/feedback.h"

#include <fmt/format.h>

#include <algorithm>

#include "client/formats/document/enum_names.h"

namespace frustum::client {
namespace {

void AddRows(const char* label, const google::protobuf::RepeatedField<double>& values,
             std::vector<std::string>& lines) {
  for (int first = 0; first < values.size(); first += 4) {
    std::string row = fmt::format("  {:9}", first == 0 ? label : "");
    for (int i = first; i < std::min(first + 4, values.size()); ++i)
      row += fmt::format(" {:12.6g}", std::abs(values[i]) < 1e-12 ? 0 : values[i]);
    lines.push_back(row);
  }
}

void AddDifference(const v1::NumberDifference& first, bool expected,
                   std::vector<std::string>& lines) {
  lines.push_back(
      fmt::format("The first stage that goes wrong is {}{}{}.", ShortNameOf(first.stage()),
                  first.has_node() ? fmt::format(", at node {}", first.node()) : "",
                  first.has_vertex() ? fmt::format(", vertex {}", first.vertex()) : ""));
  if (expected) AddRows("expected", first.expected(), lines);
  AddRows("actual", first.actual(), lines);
}

// Keeps only an explanation whose every mistake another test shows beyond doubt, if there is one.
v1::Comparison WithTieSettled(const v1::Comparison& comparison, const v1::StudentResult& student) {
  const auto is_certain = [&](const std::string& mistake) {
    return std::ranges::any_of(student.tests(), [&](const v1::TestResult& test) {
      const auto& explanations = test.comparison().explanations();
      return !test.comparison().blank() && explanations.size() == 1 &&
             std::ranges::count(explanations[0].mistakes(), mistake) != 0;
    });
  };
  for (const v1::Explanation& explanation : comparison.explanations()) {
    if (!std::ranges::all_of(explanation.mistakes(), is_certain)) continue;
    v1::Comparison settled = comparison;
    settled.clear_explanations();
    settled.clear_hints();
    *settled.add_explanations() = explanation;
    for (const v1::Mistake& hint : comparison.hints()) {
      if (std::ranges::count(explanation.mistakes(), hint.id()) != 0) *settled.add_hints() = hint;
    }
    return settled;
  }
  return comparison;
}

}  // namespace

std::string ScoreText(const v1::StudentResult& student) {
  return student.incomplete() ? "?" : fmt::to_string(student.score());
}

std::string ScoreText(const v1::TestResult& test) {
  return test.problem() == v1::PROBLEM_NOT_GRADED ? "?" : fmt::to_string(test.score());
}

std::string NamesOf(const v1::Explanation& explanation) {
  return fmt::to_string(fmt::join(explanation.mistakes(), " and "));
}

std::vector<std::string> Describe(const v1::Comparison& comparison, bool expected) {
  constexpr int kMostTiesSpeltOut = 4;
  std::vector<std::string> lines;
  if (comparison.verdict() == v1::VERDICT_FAIL && comparison.wrong_pixels() > 0 &&
      !comparison.wrong_size()) {
    lines.push_back(fmt::format("{} {} wrong.", comparison.wrong_pixels(),
                                comparison.wrong_pixels() == 1 ? "pixel is" : "pixels are"));
  }
  if (comparison.has_first_difference())
    AddDifference(comparison.first_difference(), expected, lines);
  lines.insert(lines.end(), comparison.observations().begin(), comparison.observations().end());
  if (comparison.lossy())
    lines.emplace_back("The file has lossy compression, and was judged loosely. PNG has none.");
  if (comparison.verdict() == v1::VERDICT_PASS || comparison.wrong_size()) return lines;

  std::vector<std::string> names;
  for (const v1::Explanation& explanation : comparison.explanations())
    names.push_back(NamesOf(explanation));
  if (names.empty()) lines.emplace_back("No known mistake explains it.");
  if (names.size() == 1) lines.push_back(fmt::format("It is explained by {}.", names[0]));
  if (names.size() > 1)
    lines.push_back(
        fmt::format("Each of these explains it equally well: {}.", fmt::join(names, "; ")));
  for (int i = 0; i < comparison.hints_size() && names.size() <= kMostTiesSpeltOut; ++i) {
    lines.push_back(fmt::format("{}: {}", comparison.hints(i).id(), comparison.hints(i).hint()));
  }
  return lines;
}

std::vector<std::string> Describe(const v1::TestResult& test, const v1::StudentResult& student) {
  if (test.problem() != v1::PROBLEM_UNSPECIFIED) return {test.message()};
  std::vector<std::string> lines = Describe(WithTieSettled(test.comparison(), student), false);
  if (!test.message().empty()) lines.push_back(test.message());
  if (Passed(test)) lines.insert(lines.begin(), "Right.");
  return lines;
}

}  // namespace frustum::client
