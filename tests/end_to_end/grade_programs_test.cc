#include "tests/end_to_end/grade_command.h"
#include "tests/support/container.h"
#include "tests/support/json.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST_F(GradeCommand, ProgramsThatMisbehaveBecomeFeedback) {
  Assign(
      "build: sh -n main.sh\nrun: sh main.sh {scene} {output}\nlimits: {seconds: 2, memory_mib: "
      "64, processes: 20, output_mib: 1}");
  const std::map<std::string, std::pair<std::string, std::string>> programs = {
      {"right", {std::string("grep -q scene $1 && echo '") + kRight + "' > $2", "10 "}},
      {"careless", {std::string("echo '") + kRight + "' > $2; exit 255", "10 "}},
      {"late crash",
       {std::string("echo '") + kRight + "' > $2; kill -ABRT $$", "10 The program crashed after"}},
      {"syntax", {"if then <b>", "0 The build failed"}},
      {"crash", {"kill -SEGV $$", "0 The program crashed: Segmentation fault"}},
      {"loop", {"sleep 100", "0 The program was stopped at its time limit"}},
      {"memory",
       {"head -c 300M /dev/zero | tail", "0 The program was stopped at its memory limit"}},
      {"processes",
       {"for i in $(seq 30); do sleep 9 & done; wait",
        "0 The program was stopped at its limit of 20 processes"}},
      {"chatter", {"yes", "0 The program was stopped at its output limit"}},
      {"disk", {"head -c 9M /dev/zero > big", "0 The program was stopped at its output limit"}},
      {"idle", {"true", "0 out.png is missing"}},
      {"link",
       {"ln -s " + (folder_.path() / "class/idle/out.png").string() + " $2",
        "0 out.png is a link"}}};
  for (const auto& [name, program] : programs)
    folder_.Write("class/" + name + "/project/main.sh", program.first);
  folder_.Write("class/idle/out.png", kRight);
  folder_.Write("class/idle/project/out.png", kRight);
  const Outcome outcome = Grade({"class", "-o", "out", "--jobs", "4"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  for (const auto& [name, program] : programs)
    EXPECT_THAT(Grades()[name], testing::StartsWith(program.second));
}

TEST_F(GradeCommand, ProgramSeesNoFileOfOthersWithOrWithoutNamespaces) {
  Assign("run: sh main.sh {scene}");
  folder_.Write("class/a/main.sh",
                "cat " + folder_.path().string() +
                    "/task/a.yaml || echo hidden; touch $1.x || echo locked; grep -c mesh $1");
  const auto check = [&] {
    ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
    EXPECT_THAT(Json(folder_.Read("out/results/a.json"))["tests"][0]["program_output"].Text(),
                testing::StartsWith("hidden\nlocked\n1\n"));
    std::filesystem::remove_all(folder_.path() / "out");
  };
  check();
  WithoutNamespaces(check);
}

TEST_F(GradeCommand, SourcesThatCanvasHasRenamedGetTheNamesThatTheBuildExpects) {
  Assign("run: sh hw-2.sh {output}");
  folder_.Write("class/a_1_11_hw-2.sh", "cat picture.dat part-1.txt > $1");
  folder_.Write("class/a_1_12_picture-3.dat", kRight);
  folder_.Write("class/a_1_13_part-1.txt", "");
  folder_.Write("class/b_2_14_hw-2-1.sh", std::string("echo '") + kRight + "' > $1");
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
  EXPECT_EQ(Grades()["a"], "10 ");
  EXPECT_EQ(Grades()["b"], "10 ");
}

TEST_F(GradeCommand, ToolThatIsNotInstalledIsNobodysZero) {
  Assign("run: no-such-runtime main.x");
  folder_.Write("class/a/main.x", "");
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
  EXPECT_THAT(Grades()["a"], testing::AllOf(testing::StartsWith(" "),
                                            HasSubstr("no-such-runtime is not installed")));
}

TEST_F(GradeCommand, TimeOutIsNotKeptByASecondRun) {
  Assign("run: sleep 600\nlimits: {seconds: 0.1}");
  folder_.Write("class/a/main.x", "");
  ASSERT_EQ(Grade({"class", "-o", "out"}).status, 0);
  EXPECT_THAT(Grades()["a"], HasSubstr("time limit"));
  EXPECT_THAT(Grade({"class", "-o", "out"}).out, Not(HasSubstr("kept")));
}

TEST_F(GradeCommand, DefaultLimitOnMemoryFollowsWhatTheGraderMayUse) {
#ifdef FRUSTUM_SANITIZED
  GTEST_SKIP() << "sanitizers map more memory than any limit";
#endif
  Assign("run: head -c 3G /dev/zero | tail");
  folder_.Write("class/a/main.x", "");
  ASSERT_EQ(folder_
                .Run({"prlimit", "--data=805306368", kBinFolder / "frustum", "grade", "task/a.yaml",
                      "class", "-o", "out", "--server", server_.process.address()})
                .status,
            0);
  EXPECT_THAT(Grades()["a"], HasSubstr("memory limit of 512 MiB"));
}

}  // namespace

}  // namespace frustum::test
