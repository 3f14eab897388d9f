#include "client/classroom/report/class_page.h"

#include <algorithm>
#include <array>
#include <map>

#include "client/classroom/report/failure_groups.h"
#include "client/classroom/report/feedback.h"
#include "client/classroom/report/report_style.h"
#include "client/formats/html/page.h"

namespace frustum::client {
namespace {

using Students = std::span<const v1::StudentResult>;

constexpr std::string_view kClassTemplate =
#include "client/classroom/report/class_page.html.inc"
    ;

constexpr std::string_view kDecisionTemplate =
#include "client/classroom/report/decision.html.inc"
    ;
constexpr std::string_view kReviewScript =
#include "client/classroom/report/review.js.inc"
    ;

std::vector<PageData> TextsOf(const google::protobuf::RepeatedPtrField<std::string>& texts) {
  std::vector<PageData> list;
  for (const std::string& text : texts) list.push_back({{"text", text}});
  return list;
}

// Ten bars of ten per cent, and one for full marks, in the units of the template's drawing.
std::vector<PageData> HistogramOf(Students students) {
  constexpr int kBarPitch = 56;
  constexpr int kBaseline = 140;
  constexpr int kTallestBar = 120;
  std::array<int, 11> counts{};
  for (const v1::StudentResult& student : students) {
    const double tenths = student.max_score() > 0 ? 10 * student.score() / student.max_score() : 10;
    ++counts[static_cast<int>(std::clamp(tenths + 1e-9, 0.0, 10.0))];
  }
  std::vector<PageData> bars;
  for (int i = 0; i <= 10; ++i) {
    const int height = kTallestBar * counts[i] / std::ranges::max(counts);
    bars.push_back({{"left", kBarPitch * i},
                    {"top", kBaseline - height},
                    {"height", std::max(height, 1)},
                    {"count", counts[i]},
                    {"label", i == 10 ? "100%" : fmt::format("{}\u2013{}", 10 * i, 10 * i + 9)}});
  }
  return bars;
}

PageValue ScoresOf(Students everyone) {
  std::vector<v1::StudentResult> students;
  std::ranges::remove_copy_if(everyone, std::back_inserter(students),
                              &v1::StudentResult::incomplete);
  if (students.empty()) return false;
  std::vector<double> scores;
  double sum = 0;
  for (const v1::StudentResult& student : students) sum += scores.emplace_back(student.score());
  std::ranges::sort(scores);
  const double median = (scores[scores.size() / 2] + scores[(scores.size() - 1) / 2]) / 2;
  return PageData{{"max_score", students[0].max_score()},
                  {"mean", fmt::format("{:.1f}", sum / static_cast<double>(scores.size()))},
                  {"median", fmt::format("{:.4g}", median)},
                  {"lowest", scores.front()},
                  {"highest", scores.back()},
                  {"bars", HistogramOf(students)}};
}

std::vector<PageData> CommonestMistakes(Students students) {
  std::map<std::string, int> counts;
  std::map<std::string, std::string> hints;
  for (const v1::StudentResult& student : students) {
    for (const v1::Charge& charge : student.charges()) ++counts[charge.mistake()];
    for (const v1::TestResult& test : student.tests()) {
      for (const v1::Mistake& mistake : test.comparison().hints())
        hints[mistake.id()] = mistake.hint();
    }
  }
  std::vector<std::pair<std::string, int>> ranked(counts.begin(), counts.end());
  std::ranges::stable_sort(ranked, std::greater(), &std::pair<std::string, int>::second);
  std::vector<PageData> rows;
  rows.reserve(ranked.size());
  for (const auto& [id, count] : ranked)
    rows.push_back({{"id", id}, {"count", count}, {"hint", hints[id]}});
  return rows;
}

std::vector<PageData> PassRates(Students students) {
  std::vector<PageData> rows;
  for (int i = 0; i < students[0].tests_size(); ++i) {
    const auto passes = [&](const v1::StudentResult& student) {
      return i < student.tests_size() && Passed(student.tests(i));
    };
    rows.push_back({{"name", students[0].tests(i).name()},
                    {"passes", std::ranges::count_if(students, passes)}});
  }
  return rows;
}

std::vector<PageData> CellsOf(const v1::StudentResult& student) {
  std::vector<PageData> cells;
  for (const v1::TestResult& test : student.tests()) {
    cells.push_back({{"number", cells.size()},
                     {"passed", Passed(test)},
                     {"score", ScoreText(test)},
                     {"kind", test.kind()},
                     {"thumbnail", test.thumbnail_uri()}});
  }
  return cells;
}

std::vector<PageData> Everyone(Students students) {
  std::vector<PageData> rows;
  for (const v1::StudentResult& student : students) {
    std::vector<PageData> charges;
    for (const v1::Charge& charge : student.charges())
      charges.push_back({{"mistake", charge.mistake()}});
    rows.push_back({{"name", student.student()},
                    {"key", student.key()},
                    {"score", ScoreText(student)},
                    {"late", student.late()},
                    {"charges", charges},
                    {"cells", CellsOf(student)},
                    {"has_concerns", !student.concerns().empty()},
                    {"concerns", TextsOf(student.concerns())}});
  }
  return rows;
}

// What is to be looked at, and is no graded student's.
std::vector<PageData> LooseEndsOf(const v1::ClassResults& run) {
  std::vector<PageData> rows;
  for (int i = 0; i < run.stray_files_size(); ++i) {
    const std::string reason =
        i < run.stray_reasons_size() ? run.stray_reasons(i) : "belongs to no student";
    rows.push_back({{"who", "nobody"},
                    {"text", fmt::format("{} was left out: it {}.", run.stray_files(i), reason)}});
  }
  for (const std::string& text : run.submissions_without_student())
    rows.push_back({{"who", "not in the gradebook"}, {"text", text}});
  for (const std::string& name : run.students_without_submission())
    rows.push_back({{"who", name}, {"text", "They are in the gradebook, and have no submission."}});
  return rows;
}

PageValue ResultsOf(const v1::ClassResults& run, Students students) {
  if (students.empty()) return false;
  const std::vector<PageData> loose_ends = LooseEndsOf(run);
  const std::vector<PageData> mistakes = CommonestMistakes(students);
  return PageData{
      {"scores", ScoresOf(students)},
      {"has_mistakes", !mistakes.empty()},
      {"mistakes", mistakes},
      {"needs_a_look",
       !loose_ends.empty() || std::ranges::any_of(students, &v1::StudentResult::concerns_size)},
      {"loose_ends", loose_ends},
      {"tests", PassRates(students)},
      {"students", Everyone(students)},
      {"groups", LikeFailures(students)},
      {"decisions", EarlierDecisions(students)}};
}

}  // namespace

std::string ClassPage(const v1::ClassResults& run, Students students) {
  return FillPage({kClassTemplate, kReportStyle, kReviewScript, {{"decision", kDecisionTemplate}}},
                  run.title(),
                  {{"title", run.title()},
                   {"count", students.size()},
                   {"notes", TextsOf(run.notes())},
                   {"is_shard", run.shard_count() > 1},
                   {"class_size", run.class_size()},
                   {"shard_count", run.shard_count()},
                   {"results", ResultsOf(run, students)}});
}

}  // namespace frustum::client
