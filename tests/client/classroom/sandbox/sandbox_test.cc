#include <gmock/gmock.h>

#include "client/classroom/sandbox/sandbox.h"
#include "tests/support/program.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;

class SandboxTest : public testing::Test {
 protected:
  SandboxTest() {
    std::filesystem::permissions(folder_.path(), std::filesystem::perms::all);
    folder_.Write("home/work/own", "mine");
    folder_.Write("home/input/scene", "given");
    folder_.Write("tools/tool", "shared");
    folder_.Write("tools/answers/right", "secret");
    folder_.Write("other/file", "secret");
    assignment_.add_read_only_paths(folder_.path() / "tools");
  }

  ProgramRun RunInside(const std::string& command, double seconds = 60) const {
    const client::Sandbox sandbox(assignment_, true, {folder_.path() / "tools/answers"},
                                  folder_.path());
    return sandbox.Run("T=" + folder_.path().string() + "; " + command, folder_.path() / "home",
                       seconds);
  }

  const Folder folder_;
  v1::Assignment assignment_ =
      FromYaml<v1::Assignment>("limits: {memory_mib: 64, processes: 20, output_mib: 1}");
};

TEST_F(SandboxTest, ProgramReadsItsOwnFilesItsInputAndItsToolsAndNothingElse) {
  EXPECT_EQ(
      RunInside(
          "cat own ../input/scene $T/tools/tool $T/tools/answers/right $T/other/file /etc/passwd")
          .out,
      "minegivenshared");
}

TEST_F(SandboxTest, ProgramWritesOnlyToItsOwnFolder) {
  RunInside(
      "for f in new ../input/scene $T/tools/tool $T/other/file; do echo -n changed > $f; done");
  EXPECT_EQ(folder_.Read("home/work/new"), "changed");
  EXPECT_EQ(
      folder_.Read("home/input/scene") + folder_.Read("tools/tool") + folder_.Read("other/file"),
      "givensharedsecret");
}

TEST_F(SandboxTest, ProgramIsNotRootAndHasNoneOfTheGradersVariables) {
  setenv("FRUSTUM_TOKEN", "secret", 1);
  const std::string printed = RunInside("echo user $(id -u).; env").out;
  unsetenv("FRUSTUM_TOKEN");
  EXPECT_THAT(printed, testing::AllOf(HasSubstr("user "), Not(HasSubstr("user 0.")),
                                      Not(HasSubstr("secret"))));
}

TEST_F(SandboxTest, EachLimitIsToldApart) {
  using enum ProgramRun::Limit;
  EXPECT_EQ(RunInside("sleep 600", 0.2).limit, kTime);
  EXPECT_EQ(RunInside("head -c 300M /dev/zero | tail").limit, kMemory);
  EXPECT_EQ(RunInside("for i in $(seq 30); do sleep 600 & done; wait").limit, kProcesses);
  EXPECT_EQ(RunInside("yes").limit, kOutput);
  EXPECT_EQ(RunInside("exit 3").limit, kNone);
}

}  // namespace

}  // namespace frustum::test
