#include "client/classroom/report/student_page.h"

#include <absl/strings/escaping.h>

#include <algorithm>

#include "client/classroom/report/feedback.h"
#include "client/classroom/report/report_style.h"
#include "client/formats/html/html.h"
#include "client/formats/html/page.h"
#include "system/precondition.h"

namespace frustum::client {
namespace {

constexpr std::string_view kStudentTemplate =
#include "client/classroom/report/student_page.html.inc"
    ;
constexpr std::string_view kStudentScript =
#include "client/classroom/report/slider.js.inc"
#include "client/classroom/report/zoom.js.inc"
    ;

PageValue ShownResultOf(const v1::StudentResult& student, const v1::TestResult& test,
                        const TestPictures& pictures) {
  if (!IsShown(test)) return false;
  std::vector<PageData> lines;
  // Rows of numbers are indented, and keep their columns.
  for (const std::string& line : Describe(test, student))
    lines.push_back({{"text", line}, {"is_row", line.starts_with("  ")}});
  const auto uri = [](const std::string& png) { return png.empty() ? "" : PngUri(png); };
  return PageData{{"passed", Passed(test)},
                  {"lines", lines},
                  {"program_output", test.program_output()},

                  {"expected", uri(pictures.expected)},
                  {"submitted", uri(pictures.submitted)},
                  {"difference", uri(pictures.difference)}};
}

// Leaves out a mistake that only hidden tests show, as it would give those away.
std::vector<PageData> ShownChargesOf(const v1::StudentResult& student) {
  std::vector<PageData> charges;
  for (const v1::Charge& charge : student.charges()) {
    const auto shows = [&](const v1::TestResult& test) {
      return IsShown(test) &&
             std::ranges::count(test.comparison().hints(), charge.mistake(), &v1::Mistake::id) != 0;
    };
    if (std::ranges::any_of(student.tests(), shows))
      charges.push_back({{"mistake", charge.mistake()}, {"points", charge.points()}});
  }
  return charges;
}

// The text after the first `start`, up to the next `end`. Empty if there is no `start`.
std::string_view TextBetween(std::string_view text, std::string_view start, std::string_view end) {
  const size_t found = text.find(start);
  if (found == std::string_view::npos) return {};
  text.remove_prefix(found + start.size());
  return text.substr(0, text.find(end));
}

}  // namespace

std::string StudentPage(const std::string& title, const v1::StudentResult& student,
                        std::span<const TestPictures> pictures) {
  FRUSTUM_REQUIRE(std::ssize(pictures) == student.tests_size());
  std::vector<PageData> tests;
  for (const v1::TestResult& test : student.tests()) {
    tests.push_back({{"name", test.name()},
                     {"number", tests.size()},
                     {"score", ScoreText(test)},
                     {"max_score", test.max_score()},
                     {"shown", ShownResultOf(student, test, pictures[tests.size()])}});
  }
  const std::vector<PageData> charges = ShownChargesOf(student);
  return FillPage({kStudentTemplate, kReportStyle, kStudentScript},
                  title + ": " + student.student(),
                  {{"title", title},
                   {"student", student.student()},
                   {"score", ScoreText(student)},
                   {"max_score", student.max_score()},
                   {"late", student.late()},
                   {"note", InstructorsNote(student)},
                   {"has_charges", !charges.empty()},
                   {"charges", charges},
                   {"build_output", student.build_output()},
                   {"tests", tests}});
}

std::vector<TestPictures> PicturesInStudentPage(std::string_view page, size_t tests) {
  std::vector<TestPictures> pictures;
  for (size_t i = 0; i < tests; ++i) {
    // A student's text is escaped, so these tags can only be the template's.
    const std::string_view section =
        TextBetween(page, fmt::format("<section id=\"test-{}\"", i), "</section>");
    const auto png = [&](const char* role) {
      const std::string_view tag =
          TextBetween(section, fmt::format("<img class=\"{}\"", role), ">");
      const std::string_view base64 = TextBetween(tag, PngUri(""), "\"");
      std::string bytes;
      return absl::Base64Unescape({base64.data(), base64.size()}, &bytes) ? bytes : std::string();
    };
    pictures.push_back({png("expected"), png("submitted"), png("difference")});
  }
  return pictures;
}

}  // namespace frustum::client
