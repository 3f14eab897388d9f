#include <gmock/gmock.h>

#include <regex>

#include "client/classroom/report/gradebook.h"
#include "client/classroom/report/platforms.h"
#include "tests/support/json.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

TEST(Platforms, AutolabsOwnQuotingLeavesANameWithAColonWhole) {
  const std::string printed =
      client::ForAutolab(FromYaml<v1::StudentResult>("tests: [{name: 'Part 1: a:b', score: 3}]"));
  const std::string last_line = printed.substr(printed.rfind("\n{"));
  // Before it parses the line, Autolab puts quotes around each word that a colon follows.
  const Json parsed(std::regex_replace(last_line, std::regex("([a-zA-Z0-9]+):"), "\"$1\":"));
  EXPECT_EQ(parsed["scores"]["Part 1: a:b"].Number(), 3);
}

TEST(Platforms, NoExportHasAScoreForAStudentWhoCouldNotBeGraded) {
  const std::vector students = {
      FromYaml<v1::StudentResult>("{student: a, canvas_id: '7', max_score: 9, incomplete: true, "
                                  "tests: [{problem: not_graded}]}")};
  EXPECT_FALSE(Json(client::ForGradescope(students[0])).Has("score"));
  EXPECT_EQ(Json(client::ForPrairieLearn(students[0]))["gradable"].Text(), "false");
  EXPECT_THAT(client::ForAutolab(students[0]), testing::Not(testing::HasSubstr("scores")));
  EXPECT_THAT(client::ForJunit("", students), testing::HasSubstr("failures=\"0\" errors=\"1\""));
  EXPECT_THAT(client::GradesCsv(students), testing::EndsWith("\na,,9,7,,,,,\n"));
  EXPECT_THAT(client::NewCanvasSheet("", students), testing::Not(testing::HasSubstr("\na,")));
}

}  // namespace

}  // namespace frustum::test
