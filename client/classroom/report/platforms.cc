#include "client/classroom/report/platforms.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <algorithm>

#include "client/classroom/report/feedback.h"
#include "client/formats/document/enum_names.h"
#include "client/formats/document/json_writer.h"
#include "client/formats/html/html.h"

namespace frustum::client {
namespace {

constexpr const char* kNotShown = "This test is not shown.";

std::string FeedbackOn(const v1::TestResult& test, const v1::StudentResult& student) {
  std::string text = fmt::to_string(fmt::join(Describe(test, student), "\n"));
  return test.program_output().empty()
             ? text
             : text + "\n\nYour program printed:\n" + test.program_output();
}

std::string GeneralFeedback(const v1::StudentResult& student) {
  const std::string note = InstructorsNote(student);
  return note.empty() ? student.build_output() : note + "\n" + student.build_output();
}

std::string NoGradeNotice(const v1::StudentResult& student) {
  const auto test =
      std::ranges::find(student.tests(), v1::PROBLEM_NOT_GRADED, &v1::TestResult::problem);
  return "There is no grade yet; try again, or tell your instructor. " +
         (test != student.tests().end() ? test->message() : "");
}

}  // namespace

std::string ForGradescope(const v1::StudentResult& student) {
  if (student.incomplete())
    return fmt::format("{{\"output\":{},\"output_format\":\"text\"}}\n",
                       JsonString(NoGradeNotice(student)));
  std::vector<std::string> tests;
  for (const v1::TestResult& test : student.tests()) {
    const std::string picture = test.difference_uri().empty()
                                    ? ""
                                    : fmt::format("<img alt=\"Wrong pixels, in red\" src=\"{}\">",
                                                  Escaped(test.difference_uri()));
    tests.push_back(fmt::format(
        R"({{"name":{},"name_format":"text","number":"{}","score":{},"max_score":{},"status":"{}","output":{},"output_format":"html","visibility":"{}"}})",
        JsonString(test.name()), tests.size() + 1, test.score(), test.max_score(),
        Passed(test) ? "passed" : "failed",
        JsonString("<pre>" + Escaped(FeedbackOn(test, student)) + "</pre>" + picture),
        ShortNameOf(test.visibility())));
  }
  return fmt::format(R"({{"score":{},"output":{},"output_format":"text","tests":[{}]}})"
                     "\n",
                     student.score(), JsonString(GeneralFeedback(student)), fmt::join(tests, ","));
}

std::string ForPrairieLearn(const v1::StudentResult& student) {
  if (student.incomplete())
    return fmt::format("{{\"gradable\":false,\"format_errors\":[{}]}}\n",
                       JsonString(NoGradeNotice(student)));
  // The file may have 1 MB, and escaping can make text six times as long.
  constexpr size_t kBytesOfImages = 500'000;
  const size_t bytes_of_message = 60'000 / std::max(student.tests_size(), 1);
  std::vector<std::string> tests;
  std::vector<std::string> images;
  size_t image_bytes = 0;
  for (const v1::TestResult& test : student.tests()) {
    tests.push_back(
        fmt::format(R"({{"name":{},"points":{},"max_points":{},"message":{}}})",
                    JsonString(test.name()), test.score(), test.max_score(),
                    JsonString(IsShown(test) ? FeedbackOn(test, student).substr(0, bytes_of_message)
                                             : kNotShown)));
    if (!IsShown(test) || test.difference_uri().empty() ||
        (image_bytes += test.difference_uri().size()) > kBytesOfImages)
      continue;
    images.push_back(fmt::format(R"({{"label":{},"url":{}}})",
                                 JsonString(test.name() + ": wrong pixels, in red"),
                                 JsonString(test.difference_uri())));
  }
  return fmt::format(R"({{"gradable":true,"score":{},"output":{},"tests":[{}],"images":[{}]}})"
                     "\n",
                     student.max_score() > 0 ? student.score() / student.max_score() : 1,
                     JsonString(GeneralFeedback(student)), fmt::join(tests, ","),
                     fmt::join(images, ","));
}

std::string ForAutolab(const v1::StudentResult& student) {
  std::string feedback = GeneralFeedback(student);
  std::vector<std::string> scores;
  // Autolab adds up the tests' scores, so a total that the instructor has set is spread over them.
  const auto score_of = [&](const v1::TestResult& test) {
    return student.has_automatic_score() && student.max_score() > 0
               ? student.score() * test.max_score() / student.max_score()
               : test.score();
  };
  for (const v1::TestResult& test : student.tests()) {
    feedback += fmt::format("\n{}: {} / {}\n{}\n", test.name(), ScoreText(test), test.max_score(),
                            IsShown(test) ? FeedbackOn(test, student) : kNotShown);
    // Autolab puts quotes around every word that a colon follows, even inside a string.
    scores.push_back(fmt::format("{}: {}",
                                 absl::StrReplaceAll(JsonString(test.name()), {{":", "\\u003a"}}),
                                 score_of(test)));
  }
  std::ranges::replace_if(
      feedback,
      [](char c) { return static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t'; }, '?');
  if (student.incomplete()) return fmt::format("{}\n{}\n", feedback, NoGradeNotice(student));
  return fmt::format("{}\n{{\"scores\": {{{}}}}}\n", feedback, fmt::join(scores, ", "));
}

std::string ForJunit(const std::string& title, std::span<const v1::StudentResult> students) {
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"{}\">\n", Escaped(title));
  for (const v1::StudentResult& student : students) {
    const auto errors =
        std::ranges::count(student.tests(), v1::PROBLEM_NOT_GRADED, &v1::TestResult::problem);
    xml += fmt::format("  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\">\n",
                       Escaped(student.student()), student.tests_size(),
                       std::ranges::count(student.tests(), false, Passed) - errors, errors);
    for (const v1::TestResult& test : student.tests()) {
      xml += fmt::format("    <testcase classname=\"{}\" name=\"{}\">", Escaped(student.student()),
                         Escaped(test.name()));
      if (test.problem() == v1::PROBLEM_NOT_GRADED)
        xml += fmt::format("<error message=\"{}\"/>", Escaped(test.message()));
      else if (!Passed(test))
        xml += fmt::format("<failure message=\"{} of {} points\">{}</failure>", test.score(),
                           test.max_score(), Escaped(FeedbackOn(test, student)));
      xml += "</testcase>\n";
    }
    xml += "  </testsuite>\n";
  }
  return xml + "</testsuites>\n";
}

}  // namespace frustum::client
