#include <fmt/format.h>

#include "tests/end_to_end/grade_command.h"
#include "tests/support/browser.h"
#include "tests/support/json.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;

TEST_F(GradeCommand, DecisionTypedIntoThePageReachesEveryExportAndSurvives) {
  for (const char* student : {"a", "b \"q\""})
    folder_.Write(fmt::format("class/{}/out.png", student), kBlue);
  folder_.Write("class/c/out.png", kRight);
  folder_.Write(
      "sheet.csv",
      "Identifier,Full name,Grade,Maximum Grade,Feedback comments\nParticipant 1,a,,10,\n");
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);

  // This stands for the instructor, who fills in the one group.
  folder_.Write("out/typed.html", folder_.Read("out/index.html") + R"(<script>
    const [score, comment] = document.querySelectorAll(".decision input");
    score.value = 8; comment.value = "Nearly: good"; dispatchEvent(new Event("input"));</script>)");
  const std::string page = DocumentInBrowser(folder_.path() / "out/typed.html");
  EXPECT_THAT(page, HasSubstr("<img alt=\"\" loading=\"lazy\" src=\"data:image/png"));
  const size_t start = page.find(">decisions:") + 1;
  const std::string review = page.substr(start, page.find("</pre>", start) - start);
  folder_.Write("out/review.yaml", review);

  EXPECT_THAT(Grade({"class", "-o", "out"}).out, HasSubstr("kept 1 results"));
  EXPECT_THAT(Grade({"class", "-o", "out", "--gradebook", "sheet.csv"}).out,
              HasSubstr("kept 3 results"));
  EXPECT_EQ(Grades()["b \"q\""], "8 ");
  EXPECT_EQ(Json(folder_.Read("out/gradescope/a.json"))["score"].Number(), 8);
  EXPECT_THAT(folder_.Read("out/moodle.csv"), HasSubstr(",8.00,"));
  for (const std::string file : {"grades.csv", "moodle.csv", "junit.xml", "students/a.html",
                                 "gradescope/a.json", "prairielearn/a.json", "autolab/a.txt"})
    EXPECT_THAT(folder_.Read("out/" + file), HasSubstr("Nearly: good")) << file;
  EXPECT_THAT(DocumentInBrowser(folder_.path() / "out/index.html"), HasSubstr(review));
}

TEST_F(GradeCommand, MissingPictureIsFlaggedOnlyIfItMayHaveAnotherName) {
  folder_.Write("task/a.yaml",
                "tests: [{scene: s.yaml, image: a.png, points: 1}, {scene: s.yaml, image: b.png, "
                "points: 1}]");
  for (const char* file : {"unfinished/a.png", "misnamed/a.png", "misnamed/second.png"})
    folder_.Write(fmt::format("class/{}", file), kRight);
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
  EXPECT_EQ(Grades()["unfinished"], "1 ");
  EXPECT_EQ(Grades()["misnamed"], "1 b.png is missing.");
}

TEST_F(GradeCommand, ReviewOfSomebodyWhoIsNotThereIsRefusedWithItsLine) {
  folder_.Write("class/a/out.png", kBlue);
  folder_.Write("out/review.yaml",
                "decisions:\n  - {students: [a], score: 1}\n  - {students: [z], score: 1}");
  EXPECT_THAT(Grade({"class", "-o", "out"}).err,
              HasSubstr("review.yaml:3: decisions[1].students \"z\" is not in the class"));
}

TEST_F(GradeCommand, MergeAppliesTheReviewAsGradeDoes) {
  for (const char* student : {"a", "b", "c"})
    folder_.Write(fmt::format("class/{}/out.png", student), kBlue);
  for (const std::string results : {"out", "merged"}) {
    folder_.Write(results + "/review.yaml", R"(decisions:
      - {students: [a], test: out.png, score: 8, comment: Nearly.}
      - {students: [b], score: 9})");
  }
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
  ASSERT_EQ(Grade({"class", "-o", "s1", "--shard", "1/2"}).status, 0);
  ASSERT_EQ(Grade({"class", "-o", "s2", "--shard", "2/2"}).status, 0);
  ASSERT_EQ(folder_.Frustum({"merge", "s1", "s2", "-o", "merged"}).status, 0);
  EXPECT_EQ(Grades("merged/grades.csv")["a"], "8 ");
  EXPECT_EQ(Grades("merged/grades.csv")["b"], "9 ");
  for (const std::string file : {"grades.csv", "index.html", "junit.xml", "students/a.html",
                                 "students/b.html", "gradescope/a.json", "results/a.json"})
    EXPECT_EQ(folder_.Read("merged/" + file), folder_.Read("out/" + file)) << file;

  folder_.Write("merged/review.yaml", "decisions: [{students: [a], test: other, score: 1}]");
  EXPECT_THAT(folder_.Frustum({"merge", "s1", "s2", "-o", "merged"}).err,
              HasSubstr("review.yaml:1: decisions[0].test is not a test"));
}

TEST_F(GradeCommand, StudentChecksTheirOwnFolderAndSeesTheWrongPixelsEnlarged) {
  folder_.Write("mine/out.png", kBlue);
  folder_.Write("mine/src/main.cc", "");
  EXPECT_THAT(Grade({"mine", "-o", "mine/check"}).out,
              testing::AllOf(HasSubstr("out.png: 5 / 10"), HasSubstr("Your hues are wrong")));
  EXPECT_THAT(DocumentInBrowser(folder_.path() / "mine/check/students/submission.html"),
              HasSubstr("Yours: enlarged from column 0, row 0"));
}

TEST_F(GradeCommand, TestMayTakeItsColoursFromTheInstructorsPicture) {
  folder_.Write("task/blue.ppm", kBlue);
  folder_.Write("task/a.yaml",
                "tests: [{scene: s.yaml, reference: blue.ppm, image: out.png, points: 10}]");
  folder_.Write("class/blue/out.png", kBlue);
  folder_.Write("class/red/out.png", kRight);
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
  EXPECT_EQ(Grades()["blue"], "10 ");
  EXPECT_EQ(Grades()["red"], "5 ");
}

}  // namespace

}  // namespace frustum::test
