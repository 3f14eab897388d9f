// What goes wrong on the grader's side, and what an instructor may do by accident.

#include <csignal>
#include <thread>

#include "tests/end_to_end/grade_command.h"
#include "tests/support/archives.h"
#include "tests/support/json.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;

TEST_F(GradeCommand, FileThatTheServerHasNoRoomForIsNoZeroAndEndsNothing) {
  folder_.Write("class/large/out.png", kRight + std::string(3 << 20, ' '));
  folder_.Write("class/small/out.png", kRight);
  const LiveServer small({"--max-message-mib", "2"});
  const Outcome first = folder_.Frustum(
      {"grade", "task/a.yaml", "class", "-o", "out", "--server", small.process.address()});
  EXPECT_EQ(first.status, 0);
  EXPECT_THAT(first.err, HasSubstr("large has no grade"));
  EXPECT_THAT(Grades()["large"], testing::StartsWith(" It could not be graded"));
  EXPECT_EQ(Grades()["small"], "10 ");
  EXPECT_EQ(folder_
                .Frustum({"grade", "task/a.yaml", "class/large", "-o", "one", "--platform",
                          "gradescope", "--server", small.process.address()})
                .status,
            3);

  EXPECT_THAT(Grade({"class", "-o", "out"}).out, HasSubstr("kept 1 results"));
  EXPECT_EQ(Grades()["large"], "10 ");
}

TEST_F(GradeCommand, CopyOfFrustumsHandoutIsFlaggedButNotATwinOfTheInstructorsOwnFile) {
  std::filesystem::create_directories(folder_.path() / "task/expected");
  ASSERT_EQ(folder_
                .Frustum({"render", "task/s.yaml", "-o", "task/expected/any.png", "--background",
                          "0,0,0.004"})
                .status,
            0);
  folder_.Write("class/copy/out.png", folder_.Read("task/expected/any.png"));
  folder_.Write("task/expected/out.ppm", kRight);
  folder_.Write("class/own/out.png", kRight);
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
  EXPECT_THAT(Grades()["copy"], HasSubstr("copy of the handout"));
  EXPECT_EQ(Grades()["own"], "10 ");
}

TEST_F(GradeCommand, TwinOfFrustumsPictureIsFlaggedUnlessTheStudentsOwnPicturesHaveItsEncoderToo) {
  folder_.Write(
      "task/two.yaml",
      "tests: [{name: a, scene: s.yaml, image: a.png}, {name: b, scene: s.yaml, image: b.png}]");
  for (const std::string student : {"converts", "draws"}) {
    std::filesystem::create_directories(folder_.path() / "class" / student);
    const std::string files = "class/" + student;
    ASSERT_EQ(folder_.Frustum({"render", "task/s.yaml", "-o", files + "/a.png"}).status, 0);
    folder_.Write(files + "/b.png", kRight);
  }
  ASSERT_EQ(folder_
                .Frustum({"render", "task/s.yaml", "-o", "class/converts/b.png", "--background",
                          "0,0,0.004"})
                .status,
            0);
  ASSERT_EQ(folder_.Frustum({"grade", "task/two.yaml", "class", "-o", "out"}).status, 0);
  EXPECT_THAT(Grades()["draws"], HasSubstr("drawn by Frustum"));
  EXPECT_EQ(Grades()["converts"], "2 ");
}

TEST_F(GradeCommand, RunSaysWhatItLeftOutAndWhoIsMissing) {
  folder_.Write("in/submissions.zip",
                Zip({{"ann_1_10_out.ppm", kRight}, {"bo_2_11_out.ppm", kBlue}}));
  folder_.Write("in/sheet.csv", "Student,ID,Section\nAnn,1,S\nCy,3,S\n");
  const Outcome outcome = Grade({"in", "-o", "out", "--gradebook", "in/sheet.csv"});
  EXPECT_THAT(outcome.out, HasSubstr("2 by Canvas's names"));
  for (const std::string& text : {outcome.err, folder_.Read("out/index.html")})
    EXPECT_THAT(text,
                testing::AllOf(HasSubstr("sheet.csv"), HasSubstr("left out"), HasSubstr("Cy (3)"),
                               HasSubstr("bo has an id that no row has")));
}

TEST_F(GradeCommand, InterruptLeavesNoSubmissionBehind) {
  Assign("run: touch started; sleep 600");
  folder_.Write("class.zip", Zip({{"a/main.x", ""}, {"b/main.x", ""}}));
  const std::filesystem::path tmp = folder_.Write("tmp/own", "").parent_path();
  std::filesystem::permissions(folder_.path(), std::filesystem::perms::all);
  Process grader(
      {.arguments = {kBinFolder / "frustum", "grade", "task/a.yaml", "class.zip", "-o", "out"},
       .environment = {{"PATH=/usr/bin:/bin", "TMPDIR=" + tmp.string()}},
       .folder = folder_.path(),
       .errors = ProcessOptions::kNowhere});
  while (!grader.HasEnded() && folder_.Run({"find", "tmp", "-name", "started"}).out.empty())
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  kill(grader.pid(), SIGTERM);
  EXPECT_EQ(grader.Wait().ShellStatus(), 128 + SIGTERM);
  EXPECT_EQ(folder_.Run({"find", "tmp", "out/results", "-mindepth", "1"}).out, "tmp/own\n");
}

TEST_F(GradeCommand, NoCommandOverwritesAFileThatItReads) {
  const std::string sheet = "Student,ID,Section\nAnn,1,S\n";
  folder_.Write("out/canvas.csv", sheet);
  folder_.Write("class/a/out.png", kBlue);
  folder_.Write("m.mtl", "newmtl a\nmap_Kd first.png");
  folder_.Write("first.png", kBlue);
  const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1";
  folder_.Write("first.obj", triangle);
  folder_.Write("second.obj", "mtllib m.mtl\nusemtl a\n" + triangle);
  std::filesystem::create_symlink("first.png", folder_.path() / "link1.png");
  for (const std::vector<std::string>& command : std::vector<std::vector<std::string>>{
           {"render", "second.obj", "-o", "./first.png"},
           {"render", "second.obj", "--turntable", "2", "-o", "link%d.png"},
           {"render", "first.obj", "second.obj", "-o", "{name}.png"},
           {"compare", "task/s.yaml", "first.png", "--difference", "first.png"},
           {"grade", "task/a.yaml", "class", "-o", "out", "--gradebook", "out/canvas.csv"},
           {"grade", "task/a.yaml", "class", "-o", "class"}}) {
    const Outcome outcome = folder_.Frustum(command);
    EXPECT_EQ(outcome.status, 2) << command.back();
    EXPECT_THAT(outcome.err, HasSubstr("choose another"));
  }
  EXPECT_EQ(folder_.Read("first.png") + folder_.Read("out/canvas.csv"), kBlue + sheet);
  EXPECT_FALSE(folder_.Names().contains("link0.png"));
}

}  // namespace

}  // namespace frustum::test
