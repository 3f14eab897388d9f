#include <gmock/gmock.h>

#include "tests/support/browser.h"
#include "tests/support/program.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

void ExpectThreeDrawings(const std::string& document) {
  constexpr int kLeastPixels = 1000;
  const std::string mark = "data-pixels-drawn=\"";
  size_t at = 0;
  for (int i = 0; i < 3; ++i) {
    at = document.find(mark, at + 1);
    ASSERT_NE(at, std::string::npos);
    EXPECT_GT(std::stoi(document.substr(at + mark.size(), 9)), kLeastPixels);
  }
}

TEST(ExplainCommand, PageDrawsEverySpaceAndFollowsTheVertex) {
  const Folder folder;
  // The vertex (1, 0, 0) is 2 in front of the eye, at NDC (0.5, 0) and so at pixel (75, 50).
  folder.Write("s.yaml", R"(
    scene: {nodes: [{name: "</script><img src=x>", mesh: {positions: [-1, 1, 0, -1, -1, 0.5, 1, 0, 0]}}]}
    camera:
      look_at: {eye: [0, 0, 2]}
      frustum: {left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 3}
    options: {width: 100, height: 100})");
  const Outcome outcome = folder.Frustum(
      {"explain", "s.yaml", "-o", "p.html", "--vertex", "0:2", "--convention", "shirley"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const std::string document = DocumentInBrowser(folder.path() / "p.html");
  ExpectThreeDrawings(document);
  EXPECT_THAT(document,
              testing::HasSubstr("<tr><td>75</td></tr><tr><td>50</td></tr><tr><td>-0.5</td></tr>"));
  EXPECT_THAT(document, testing::HasSubstr("left:75.000%;top:50.000%"));
  EXPECT_THAT(document, testing::HasSubstr("&lt;/script&gt;&lt;img src=x&gt;"));
}

TEST(ExplainCommand, VertexIsFollowedThroughALens) {
  const Folder folder;
  // The vertex (1, 0, -2) has the gain 1 + 0.2 x 0.5^2, and so is 52.5 pixels right of the middle.
  folder.Write("s.yaml", R"(
    scene: {nodes: [{mesh: {positions: [0, 1, -2, 0, 0, 1, 1, 0, -2]}}]}
    camera: {intrinsics: {fx: 100, fy: 100, cx: 99.5, cy: 49.5, distortion: [0.2, 0, 0, 0], near: 1, far: 3}}
    options: {width: 200, height: 100})");
  for (const auto& [vertex, words] : {std::pair{"0:2", "left:76.250%;top:50.000%"},
                                      {"0:1", "The lens does not show this vertex"}}) {
    const Outcome outcome =
        folder.Frustum({"explain", "s.yaml", "-o", "p.html", "--vertex", vertex});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(folder.Read("p.html"), testing::HasSubstr(words));
    EXPECT_THAT(folder.Read("p.html"), testing::Not(testing::HasSubstr(">nan<")));
  }
  EXPECT_THAT(folder.Frustum({"visibility", "s.yaml"}).err, testing::HasSubstr("only rays"));
}

TEST(ExplainCommand, LargeModelIsSimplified) {
  const Folder folder;
  ASSERT_EQ(folder.Frustum({"explain", kBunnyPath, "-o", "p.html"}).status, 0);
  const std::string document = DocumentInBrowser(folder.path() / "p.html");
  ExpectThreeDrawings(document);
  EXPECT_NE(document.find("simplified from 69666 primitives"), std::string::npos);
}

TEST(ExplainCommand, VertexThatIsNotThereIsRefused) {
  const Outcome outcome = Folder().Frustum(
      {"explain", kExamples / "two_triangles.yaml", "-o", "p.html", "--vertex", "1:3"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, testing::HasSubstr("node 1 has 3 vertices"));
}

}  // namespace
}  // namespace frustum::test
