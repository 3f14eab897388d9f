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
    KeepOnly({explanation}, settled);
    return settled;
  }
  return comparison;
}

}  // namespace

void KeepOnly(const std::vector<v1::Explanation>& explanations, v1::Comparison& comparison) {
  comparison.mutable_explanations()->Assign(explanations.begin(), explanations.end());
  const auto is_gone = [&](const v1::Mistake& hint) {
    return std::ranges::none_of(explanations, [&](const v1::Explanation& explanation) {
      return std::ranges::count(explanation.mistakes(), hint.id()) != 0;
    });
  };
  auto& hints = *comparison.mutable_hints();
  hints.erase(std::remove_if(hints.begin(), hints.end(), is_gone), hints.end());
}

std::string InstructorsNote(const v1::StudentResult& student) {
  const std::string total =
      student.has_automatic_score()
          ? fmt::format("Your instructor has set the total to {}. ", student.score())
          : "";
  return total + (student.comment().empty() ? "" : "From your instructor: " + student.comment());
}

std::string ScoreText(const v1::StudentResult& student) {
  return student.incomplete() ? "?" : fmt::to_string(student.score());
}

std::string ScoreText(const v1::TestResult& test) {
  return LacksAScore(test) ? "?" : fmt::to_string(test.score());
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
  if (names.empty()) {
    lines.emplace_back(comparison.blank() ? "The picture is blank."
                                          : "No known mistake explains it.");
    return lines;
  }
  const v1::Explanation& best = comparison.explanations(0);
  if (best.partial())
    lines.push_back(fmt::format("Most of it is explained by {}. That leaves {} wrong pixels.",
                                fmt::join(names, ", or as well by "), best.remaining_pixels()));
  if (!best.partial() && names.size() == 1)
    lines.push_back(fmt::format("It is explained by {}.", names[0]));
  if (!best.partial() && names.size() > 1)
    lines.push_back(
        fmt::format("Each of these explains it equally well: {}.", fmt::join(names, "; ")));
  for (int i = 0; i < comparison.hints_size() && names.size() <= kMostTiesSpeltOut; ++i) {
    lines.push_back(fmt::format("{}: {}", comparison.hints(i).id(), comparison.hints(i).hint()));
  }
  return lines;
}

std::vector<std::string> Describe(const v1::TestResult& test, const v1::StudentResult& student) {
  std::vector<std::string> lines;
  if (test.problem() == v1::PROBLEM_UNSPECIFIED)
    lines = Describe(WithTieSettled(test.comparison(), student), false);
  if (!test.message().empty()) lines.push_back(test.message());
  if (Passed(test)) lines.insert(lines.begin(), "Right.");
  if (test.has_automatic_score()) {
    lines.push_back(fmt::format("Your instructor has set the score to {}.", test.score()));
  } else if (!test.cost().empty()) {
    lines.push_back(test.cost());
  }
  if (!test.comment().empty()) lines.push_back("From your instructor: " + test.comment());
  return lines;
}

}  // namespace frustum::client
