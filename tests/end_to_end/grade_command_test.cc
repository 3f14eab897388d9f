#include <fmt/core.h>
#include <gmock/gmock.h>

#include "client/classroom/report/csv.h"
#include "tests/end_to_end/grade_command.h"
#include "tests/support/archives.h"
#include "tests/support/browser.h"
#include "tests/support/json.h"
#include "tests/support/live_server.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST_F(GradeCommand, BadFilesAreReportedAsWhatTheyAreAndDropNobody) {
  Picture transparent = {4, 2, std::vector<Rgba>(8, {9, 200, 9, 0})};
  transparent.pixels[0] = transparent.pixels[1] = {255, 0, 0, 255};
  const std::string png = EncodeWithLibpng(transparent);
  folder_.Write("class.zip",
                Zip({{"ann_1_10_out.png", png},
                     {"bo_LATE_2_11_hw.zip", Zip({{"__MACOSX/._out.png", "x"},
                                                  {"inner.zip", Zip({{"HW/Out.PPM", kRight}})}})},
                     {"cy_3_12_out.png", kBlue},
                     {"di_4_13_out.png", png.substr(0, png.size() - 30)},
                     {"ed_5_14_out.png", "P3 1 1 255 0 0 0\n"},
                     {"flo_6_15_notes.txt", ""},
                     {"gus_7_16_hw.zip", Zip({{"a/out.png", kRight}, {"b/out.png", kBlue}})},
                     {"hal_8_17_hw.zip", "not a zip"},
                     {"zoë_9_18_out.png", kBlue},
                     {"zoë_9_19_out-1.png", kRight}}));
  const Outcome outcome = Grade({"class.zip", "-o", "out"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  auto grades = Grades();
  EXPECT_EQ(grades["ann"], "10 ");
  EXPECT_EQ(grades["bo"], "10 ");
  EXPECT_EQ(grades["cy"], "5 ");
  EXPECT_THAT(grades["di"], HasSubstr("0 The file is corrupt"));
  EXPECT_THAT(grades["ed"], HasSubstr("0 out.png has the wrong size"));
  EXPECT_THAT(grades["flo"], HasSubstr("0 out.png is missing"));
  EXPECT_THAT(grades["gus"], HasSubstr("0 out.png is ambiguous"));
  EXPECT_THAT(grades["hal"], HasSubstr("0 hw.zip is damaged"));
  EXPECT_THAT(grades["zoë"],
              HasSubstr("5 out.png is ambiguous: out.png was graded, and not out-1.png"));
  EXPECT_THAT(folder_.Read("out/canvas.csv"), HasSubstr("cy,3,,5\n"));
}

TEST_F(GradeCommand, HandoutIsNotTakenForTheStudentsWork) {
  for (const char* student : {"both", "only"})
    folder_.Write(fmt::format("class/{}/expected/out.png", student), kRight);
  folder_.Write("class/both/build/bin/out (1).ppm", kBlue);
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
  EXPECT_EQ(Grades()["both"], "5 ");
  EXPECT_THAT(Grades()["only"], HasSubstr("handout"));
}

TEST_F(GradeCommand, DownloadInAFolderOfItsOwnIsAClassAndWindowsPpmsAreUnderstood) {
  const std::string pixels = std::string("\xFF\0\0\xFF", 4) + std::string(20, '\0');
  folder_.Write("in/submissions.zip",
                Zip({{"ann_1_10_out.ppm", "P6\r\n4 2\r\n255\r\n" + pixels},
                     {"bo_2_11_out.ppm", "P6\r\n4 2\r\n255\r\n\r\n" + pixels.substr(1)}}));
  ASSERT_EQ(Grade({"in", "-o", "out"}).status, 0);
  EXPECT_EQ(Grades()["ann"], "10 ");
  EXPECT_THAT(Grades()["bo"], HasSubstr("text mode"));
}

TEST_F(GradeCommand, PagesWorkInABrowserAndNamesStayText) {
  const std::string name = "=<img src=x onerror=alert(1)>&\"";
  folder_.Write("class/" + name + "/out.png", kBlue);
  folder_.Write("class/b/out.png", kRight);
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
  EXPECT_EQ(Grades().count("'" + name), 1U);
  EXPECT_THAT(folder_.Read("out/junit.xml"), Not(HasSubstr("<img")));
  const std::string index = DocumentInBrowser(folder_.path() / "out/index.html");
  EXPECT_THAT(index, testing::AllOf(HasSubstr("&lt;img src=x"), HasSubstr("red_blue_swapped"),
                                    HasSubstr("<rect")));
  const size_t link = index.find("students/_");
  const std::string page =
      DocumentInBrowser(folder_.path() / "out" / index.substr(link, index.find('"', link) - link));
  EXPECT_THAT(page, testing::AllOf(HasSubstr("&lt;img src=x"), HasSubstr("type=\"range\""),
                                   HasSubstr("inset(0px 50%"), HasSubstr("class=\"difference\""),
                                   HasSubstr("Your hues are wrong")));
}

TEST_F(GradeCommand, ShardsMergeToTheWholeAndASecondRunKeepsWhatIsUnchanged) {
  for (int i = 0; i < 5; ++i)
    folder_.Write("class/" + std::to_string(i) + "/out.png", i % 2 == 0 ? kRight : kBlue);
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
  ASSERT_EQ(Grade({"class", "-o", "s1", "--shard", "1/2"}).status, 0);
  ASSERT_EQ(Grade({"class", "-o", "s2", "--shard", "2/2"}).status, 0);
  EXPECT_THAT(folder_.Frustum({"merge", "s1", "-o", "merged"}).err,
              HasSubstr("shard 0/2 is missing"));
  ASSERT_EQ(folder_.Frustum({"merge", "s1", "s2", "-o", "merged"}).status, 0);
  for (const std::string file : {"grades.csv", "index.html", "junit.xml", "class.json",
                                 "students/1.html", "gradescope/1.json"}) {
    EXPECT_EQ(folder_.Read("merged/" + file), folder_.Read("out/" + file)) << file;
  }

  std::filesystem::remove(folder_.path() / "out/results/4.json");
  folder_.Write("class/1/out.png", kRight);
  EXPECT_THAT(Grade({"class", "-o", "out"}).out, HasSubstr("kept 3 results"));
  EXPECT_EQ(Grades()["1"], "10 ");
}

TEST_F(GradeCommand, EachAutograderGetsItsOwnForm) {
  folder_.Write("one/out.png", kBlue);
  ASSERT_EQ(Grade({"one", "-o", "g", "--platform", "gradescope"}).status, 0);
  const Json gradescope(folder_.Read("g/results.json"));
  EXPECT_EQ(gradescope["score"].Number(), 5);
  EXPECT_EQ(gradescope["tests"][0]["status"].Text(), "failed");
  EXPECT_EQ(gradescope["tests"][0]["visibility"].Text(), "visible");
  ASSERT_EQ(Grade({"one", "-o", "p", "--platform", "prairielearn"}).status, 0);
  EXPECT_EQ(Json(folder_.Read("p/results.json"))["score"].Number(), 0.5);
  EXPECT_THAT(Grade({"one", "-o", "a", "--platform", "autolab"}).out,
              testing::EndsWith("\n{\"scores\": {\"out.png\": 5}}\n"));
}

TEST_F(GradeCommand, MistakeInTheAssignmentIsNamedWithItsLine) {
  Assign("deductions:\n  y_fliped: 2");
  EXPECT_THAT(Grade({"class", "-o", "out"}).err,
              HasSubstr("a.yaml:3: deductions.y_fliped is not a mistake; did you mean y_flipped?"));
  Assign("tolerances:\n  edge_pixels: 3");
  EXPECT_THAT(Grade({"class", "-o", "out"}).err, HasSubstr("a.yaml:3: tolerances.edge_pixels"));
}

TEST_F(GradeCommand, CompareTakesColoursFromTheReferenceAndOutlinesFromTheScene) {
  folder_.Write("red.ppm", kRight);
  folder_.Write("blue.ppm", kBlue);
  folder_.Write("flipped.ppm", "P3 4 2 255 0 0 0 0 0 0 0 0 0 0 0 0 0 0 255 0 0 255 0 0 0 0 0 0\n");
  folder_.Write("junk.png", "junk");
  const auto compare = [&](const char* submission, const char* reference) {
    return folder_.Frustum(
        {"compare", "task/s.yaml", submission, "--reference", reference, "--json"});
  };
  EXPECT_EQ(compare("blue.ppm", "blue.ppm").status, 0);
  EXPECT_EQ(compare("red.ppm", "blue.ppm").status, 1);
  const Outcome flipped = compare("flipped.ppm", "blue.ppm");
  EXPECT_EQ(flipped.status, 1);
  EXPECT_THAT(flipped.out, HasSubstr("y_flipped"));
  EXPECT_THAT(flipped.out, testing::Not(HasSubstr("red_blue_swapped")));
  const Outcome unreadable = compare("blue.ppm", "junk.png");
  EXPECT_EQ(unreadable.status, 2);
  EXPECT_THAT(unreadable.err, HasSubstr("junk.png"));
}

TEST_F(GradeCommand, CompareExitsWithItsVerdict) {
  folder_.Write("right.ppm", kRight);
  folder_.Write("blue.ppm", kBlue);
  folder_.Write("bad.png", "junk");
  folder_.Write("p.txt", "1 0 0 0\n0 1 0 0\n0 0 -0.5 0.5\n0 0 0 1");
  EXPECT_EQ(folder_.Frustum({"compare", "task/s.yaml", "right.ppm"}).status, 0);
  EXPECT_EQ(folder_.Frustum({"compare", "task/s.yaml", "bad.png"}).status, 2);
  const Outcome wrong = folder_.Frustum({"compare", "task/s.yaml", "blue.ppm", "--json"});
  EXPECT_EQ(wrong.status, 1);
  EXPECT_EQ(Json(wrong.out)["verdict"].Text(), "fail");
  EXPECT_EQ(Json(wrong.out)["wrong_pixels"].Number(), 2);
  EXPECT_EQ(Json(wrong.out)["explanations"][0]["mistakes"][0].Text(), "red_blue_swapped");
  EXPECT_THAT(folder_.Frustum({"compare", "task/s.yaml", "p.txt", "--stage", "projection"}).out,
              testing::AllOf(HasSubstr("expected"), HasSubstr("wrong_depth_range")));
  EXPECT_EQ(folder_.Frustum({"compare", "task/s.yaml", "p.txt", "--convention", "webgpu"}).status,
            0);
}

TEST(InitCommand, ItsScenesRevealEveryMistakeAndItsAnswersEarnFullMarks) {
  const Folder folder;
  ASSERT_EQ(folder.Frustum({"init", "hw"}).status, 0);
  EXPECT_EQ(folder.Frustum({"init", "hw"}).status, 2);
  const Json check(folder.Frustum({"check", "hw/assignment.yaml", "--json"}).out);
  EXPECT_EQ(check["revealed"].size(), 56);
  EXPECT_EQ(check["alike"].size(), 0);
  ASSERT_EQ(folder
                .Frustum({"grade", "hw/assignment.yaml", "hw/expected", "--platform", "gradescope",
                          "-o", "out"})
                .status,
            0);
  EXPECT_EQ(Json(folder.Read("out/results.json"))["score"].Number(), 100);
}

TEST(ExampleClass, IsGradedAsItsReadmeSays) {
  const Folder folder;
  ASSERT_EQ(folder
                .Frustum({"grade", kExamples / "grading/assignment.yaml",
                          kExamples / "grading/submissions", "-o", "out"})
                .status,
            0);
  EXPECT_THAT(
      folder.Read("out/grades.csv"),
      testing::AllOf(HasSubstr("student1,100,"), HasSubstr("student2,90,100,,,aspect_inverted,"),
                     HasSubstr("student3,87,100,,,corner_sampling y_flipped,")));
}

}  // namespace
}  // namespace frustum::test
