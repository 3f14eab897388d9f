#include "client/cli/report/student_page.h"

#include <fmt/format.h>

#include "client/cli/output/html.h"
#include "client/cli/report/feedback.h"
#include "client/cli/report/report_style.h"

namespace frustum::cli {
namespace {

constexpr std::string_view kSliderScript =
#include "client/cli/report/slider.js.inc"
    ;

std::string PictureFigure(std::string_view kind, std::string_view caption, const std::string& png) {
  if (png.empty()) return {};
  return fmt::format(
      "<figure><img class=\"{0}\" alt=\"{1}\" src=\"{2}\"><figcaption>{1}</figcaption></figure>\n",
      kind, caption, PngUri(png));
}

std::string Printed(std::string_view summary, const std::string& text) {
  return text.empty() ? ""
                      : fmt::format("<details open><summary>{}</summary><pre>{}</pre></details>\n",
                                    summary, Escaped(text));
}

// Rows of numbers are indented, and keep their columns.
std::string Paragraphs(const std::vector<std::string>& lines) {
  std::string html;
  for (const std::string& line : lines) {
    html += fmt::format(
        fmt::runtime(line.starts_with("  ") ? "<pre class=\"row\">{}</pre>\n" : "<p>{}</p>\n"),
        Escaped(line));
  }
  return html;
}

std::string TestSection(const v1::StudentResult& student, const v1::TestResult& test,
                        const TestPictures& pictures) {
  const std::string heading = fmt::format("<h2>{} <span class=\"points\">{} / {}</span></h2>\n",
                                          Escaped(test.name()), test.score(), test.max_score());
  if (!IsShown(test))
    return "<section class=\"test\">" + heading +
           "<p class=\"faint\">This test is not shown.</p></section>\n";
  std::string body = Paragraphs(Describe(test, student)) +
                     Printed("What your program printed", test.program_output());
  if (!Passed(test) && test.max_score() > 0 && test.score() == test.max_score())
    body += "<p class=\"faint\">This costs no points here: the mistake is charged once.</p>\n";
  if (!pictures.expected.empty()) {
    const std::string figures =
        "<div class=\"pictures\">\n" + PictureFigure("expected", "Expected", pictures.expected) +
        PictureFigure("submitted", "Yours", pictures.submitted) +
        PictureFigure("difference", "Wrong pixels, in red", pictures.difference) + "</div>\n";
    body +=
        Passed(test) ? "<details><summary>Pictures</summary>" + figures + "</details>\n" : figures;
  }
  return fmt::format("<section class=\"test {}\">{}{}</section>\n",
                     Passed(test) ? "passed" : "failed", heading, body);
}

// A mistake that only hidden tests show would give those away.
std::string ChargeList(const v1::StudentResult& student) {
  std::string items;
  for (const v1::Charge& charge : student.charges()) {
    const auto shows = [&](const v1::TestResult& test) {
      return IsShown(test) &&
             std::ranges::count(test.comparison().hints(), charge.mistake(), &v1::Mistake::id) != 0;
    };
    if (std::ranges::any_of(student.tests(), shows))
      items += fmt::format("<li><code>{}</code>: &minus;{}</li>\n", Escaped(charge.mistake()),
                           charge.points());
  }
  return items.empty()
             ? ""
             : "<p>Each mistake is charged once, however many tests it spoils.</p>\n<ul>" + items +
                   "</ul>\n";
}

}  // namespace

std::string StudentPage(const std::string& title, const v1::StudentResult& student,
                        std::span<const TestPictures> pictures) {
  std::string body =
      fmt::format("<h1>{}: {}</h1>\n<p class=\"total\">{} / {}</p>\n", Escaped(title),
                  Escaped(student.student()), student.score(), student.max_score());
  if (student.late()) body += "<p class=\"faint\">Handed in late.</p>\n";
  body += ChargeList(student) + Printed("What the build printed", student.build_output());
  for (int i = 0; i < student.tests_size(); ++i)
    body += TestSection(student, student.tests(i), pictures[i]);
  return HtmlPage(title + ": " + student.student(), kReportStyle, body, kSliderScript);
}

}  // namespace frustum::cli
