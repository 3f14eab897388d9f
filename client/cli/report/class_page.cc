#include "client/cli/report/class_page.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "client/cli/output/html.h"
#include "client/cli/report/feedback.h"
#include "client/cli/report/report_style.h"

namespace frustum::cli {
namespace {

using Students = std::span<const v1::StudentResult>;

std::string LinkTo(const v1::StudentResult& student) {
  return fmt::format("<a href=\"students/{}.html\">{}</a>", Escaped(student.key()),
                     Escaped(student.student()));
}

std::string ListSection(std::string_view id, std::string_view heading, std::string_view columns,
                        const std::string& rows) {
  return fmt::format(
      "<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, heading,
      rows.empty() ? "<p class=\"faint\">None.</p>"
                   : fmt::format("<table class=\"list\"><tr>{}</tr>\n{}</table>", columns, rows));
}

// Ten bars of ten per cent, and one for full marks.
std::string Distribution(Students students) {
  std::array<int, 11> counts{};
  std::vector<double> scores;
  double sum = 0;
  for (const v1::StudentResult& student : students) {
    ++counts[student.max_score() > 0
                 ? static_cast<int>(
                       std::clamp(10 * student.score() / student.max_score() + 1e-9, 0.0, 10.0))
                 : 10];
    sum += scores.emplace_back(student.score());
  }
  std::ranges::sort(scores);
  std::string bars;
  for (int i = 0; i <= 10; ++i) {
    const int height = 120 * counts[i] / std::ranges::max(counts);
    bars += fmt::format(
        R"(<rect x="{0}" y="{1}" width="50" height="{2}"/><text x="{3}" y="{4}">{5}</text><text x="{3}" y="158">{6}</text>)",
        56 * i, 140 - height, std::max(height, 1), 56 * i + 25, 135 - height, counts[i],
        i == 10 ? "100%" : fmt::format("{}\u2013{}", 10 * i, 10 * i + 9));
  }
  return fmt::format(
      "<section id=\"scores\"><h2>Scores</h2>\n<p>Out of {}: mean {:.1f}, median {:.4g}, lowest "
      "{}, highest {}.</p>\n"
      "<svg class=\"histogram\" viewBox=\"0 0 616 164\" role=\"img\" aria-label=\"Students by "
      "score\">{}</svg></section>\n",
      students[0].max_score(), sum / static_cast<double>(scores.size()),
      (scores[scores.size() / 2] + scores[(scores.size() - 1) / 2]) / 2, scores.front(),
      scores.back(), bars);
}

std::string CommonestMistakes(Students students) {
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
  std::string rows;
  for (const auto& [id, count] : ranked) {
    rows +=
        fmt::format("<tr><td><code>{}</code></td><td class=\"number\">{}</td><td>{}</td></tr>\n",
                    Escaped(id), count, Escaped(hints[id]));
  }
  return ListSection("mistakes", "Commonest mistakes",
                     "<th>Mistake</th><th>Students</th><th>What they are told</th>", rows);
}

std::string WhoNeedsALook(const v1::ClassResults& run, Students students) {
  std::string rows;
  for (const v1::StudentResult& student : students) {
    std::string reasons;
    for (const std::string& concern : student.concerns()) reasons += Escaped(concern) + "<br>";
    if (!reasons.empty())
      rows += fmt::format("<tr><td>{}</td><td class=\"number\">{}</td><td>{}</td></tr>\n",
                          LinkTo(student), student.score(), reasons);
  }
  for (const std::string& file : run.stray_files())
    rows += fmt::format(
        "<tr><td>nobody</td><td></td><td>{} belongs to no student, and was not graded.</td></tr>\n",
        Escaped(file));
  return ListSection("look", "Needs a human look", "<th>Student</th><th>Score</th><th>Why</th>",
                     rows);
}

std::string PassRates(Students students) {
  std::string rows;
  for (int i = 0; i < students[0].tests_size(); ++i) {
    const auto passes = [&](const v1::StudentResult& student) {
      return i < student.tests_size() && Passed(student.tests(i));
    };
    rows += fmt::format("<tr><td>{}</td><td class=\"number\">{} of {}</td></tr>\n",
                        Escaped(students[0].tests(i).name()),
                        std::ranges::count_if(students, passes), students.size());
  }
  return ListSection("tests", "Tests", "<th>Test</th><th>Passed</th>", rows);
}

std::string Everyone(Students students) {
  std::string rows;
  for (const v1::StudentResult& student : students) {
    std::string mistakes;
    for (const v1::Charge& charge : student.charges())
      mistakes += fmt::format("<code>{}</code> ", Escaped(charge.mistake()));
    rows +=
        fmt::format("<tr><td>{}{}</td><td class=\"number\">{}</td><td>{}</td></tr>\n",
                    LinkTo(student), student.late() ? " (late)" : "", student.score(), mistakes);
  }
  return ListSection("students", "Students", "<th>Student</th><th>Score</th><th>Mistakes</th>",
                     rows);
}

}  // namespace

std::string ClassPage(const v1::ClassResults& run, Students students) {
  std::string body =
      fmt::format("<h1>{}</h1>\n<p>{} students{}.</p>\n", Escaped(run.title()), students.size(),
                  run.shard_count() > 1
                      ? fmt::format(" of {}: one of {} shards", run.class_size(), run.shard_count())
                      : "");
  if (!students.empty())
    body += Distribution(students) + CommonestMistakes(students) + WhoNeedsALook(run, students) +
            PassRates(students) + Everyone(students);
  return HtmlPage(run.title(), kReportStyle, body);
}

}  // namespace frustum::cli
