#include <gmock/gmock.h>

#include "client/classroom/grading/cross_examiner.h"
#include "tests/support/live_server.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

TEST(CrossExaminer, MistakeThatAPassedTestWouldShowIsRuledOut) {
  const Folder folder;
  // Its one triangle is red, and has nothing to be hidden by.
  folder.Write("s.yaml",
               "{scene: {nodes: [{mesh: {positions: [-1, 0, 0, 1, 0, 0, 0, 1, 0]}, material: "
               "{color: [1, 0, 0]}}]}, options: {width: 40, height: 30}}");
  LiveServer server;
  const client::Assignment assignment(
      folder.Write("a.yaml",
                   "tests: [{scene: s.yaml, image: a.png}, {scene: s.yaml, image: b.png}]"),
      server.client, {});
  const auto left_of = [&](const std::string& first, const std::string& explanations) {
    auto student =
        FromYaml<v1::StudentResult>("tests: [{comparison: {verdict: " + first +
                                    "}}, {comparison: {explanations: " + explanations + "}}]");
    client::CrossExaminer(assignment, server.client).RuleOut(student);
    std::vector<std::string> left;
    for (const v1::Explanation& explanation : student.tests(1).comparison().explanations())
      left.push_back(explanation.mistakes(0));
    return left;
  };
  const std::string tie = "[{mistakes: [red_blue_swapped]}, {mistakes: [no_depth_test]}]";
  EXPECT_THAT(left_of("pass", tie), testing::ElementsAre("no_depth_test"));
  EXPECT_THAT(left_of("fail", tie), testing::SizeIs(2));
  EXPECT_THAT(left_of("pass", "[{mistakes: [red_blue_swapped], partial: true}]"),
              testing::IsEmpty());
  EXPECT_THAT(left_of("pass", "[{mistakes: [red_blue_swapped]}]"), testing::SizeIs(1));
}

TEST(CrossExaminer, MistakeThatTwoPicturesNeedStaysThoughATestWasPassed) {
  const Folder folder;
  folder.Write("s.yaml",
               "{scene: {nodes: [{mesh: {positions: [-1, 0, 0, 1, 0, 0, 0, 1, 0]}, material: "
               "{color: [1, 0, 0]}}]}, options: {width: 40, height: 30}}");
  LiveServer server;
  const client::Assignment assignment(
      folder.Write("a.yaml",
                   "tests: [{scene: s.yaml, image: a.png}, {scene: s.yaml, image: b.png}, "
                   "{scene: s.yaml, image: c.png}]"),
      server.client, {});
  const std::string pair = "{explanations: [{mistakes: [no_depth_test, red_blue_swapped]}]}";
  const auto left_beside = [&](const std::string& third) {
    auto student =
        FromYaml<v1::StudentResult>("tests: [{comparison: {verdict: pass}}, {comparison: " + pair +
                                    "}, {comparison: " + third + "}]");
    client::CrossExaminer(assignment, server.client).RuleOut(student);
    return student.tests(1).comparison().explanations_size();
  };
  EXPECT_EQ(left_beside("{verdict: fail}"), 0);
  EXPECT_EQ(left_beside("{explanations: [{mistakes: [red_blue_swapped], partial: true}]}"), 0);
  EXPECT_EQ(left_beside(pair), 1);
  EXPECT_EQ(left_beside("{explanations: [{mistakes: [red_blue_swapped]}]}"), 1);
}

}  // namespace

}  // namespace frustum::test
