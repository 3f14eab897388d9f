#include "client/web/check/check_json.h"

#include <fmt/format.h>

#include "client/classroom/report/feedback.h"
#include "client/formats/document/enum_names.h"
#include "client/formats/document/json_writer.h"

namespace frustum::client::web {
namespace {

template <class Items, class Write>
std::string JsonList(const Items& items, const Write& write) {
  std::string list;
  for (const auto& item : items) list += (list.empty() ? "" : ",") + write(item);
  return "[" + list + "]";
}

std::string ExplanationJson(const v1::Explanation& explanation) {
  return fmt::format(R"({{"mistakes":{},"partial":{}}})",
                     JsonList(explanation.mistakes(), JsonString), explanation.partial());
}

std::string ChargeJson(const v1::Charge& charge) {
  return fmt::format(R"({{"mistake":{},"points":{}}})", JsonString(charge.mistake()),
                     charge.points());
}

std::string TestJson(const v1::TestResult& test, const v1::StudentResult& student) {
  const bool has_problem = test.problem() != v1::PROBLEM_UNSPECIFIED;
  return fmt::format(R"({{"name":{},"file":{},"passed":{},"score":{},"max_score":{},"problem":{},)"
                     R"("wrong_pixels":{},"explanations":{},"feedback":{}}})",
                     JsonString(test.name()), JsonString(test.file()), Passed(test), test.score(),
                     test.max_score(), JsonString(has_problem ? ShortNameOf(test.problem()) : ""),
                     test.comparison().wrong_pixels(),
                     JsonList(test.comparison().explanations(), ExplanationJson),
                     JsonList(Describe(test, student), JsonString));
}

}  // namespace

std::string CheckJson(const std::string& title, const v1::StudentResult& student,
                      const std::vector<std::string>& notes, const std::string& page) {
  const auto test_json = [&](const v1::TestResult& test) { return TestJson(test, student); };
  return fmt::format(
      R"({{"title":{},"score":{},"max_score":{},"tests":{},"charges":{},"notes":{}{}}})"
      "\n",
      JsonString(title), student.score(), student.max_score(), JsonList(student.tests(), test_json),
      JsonList(student.charges(), ChargeJson), JsonList(notes, JsonString),
      page.empty() ? "" : ",\"report\":" + JsonString(page));
}

}  // namespace frustum::client::web
