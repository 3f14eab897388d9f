#include <gmock/gmock.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include "client/classroom/sandbox/bubblewrap.h"
#include "client/classroom/sandbox/sandbox.h"
#include "tests/support/container.h"
#include "tests/support/failures.h"
#include "tests/support/program.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using enum ProgramRun::Limit;

// A student's folders, a toolchain with the answers in it, and another's file.
struct Bench {
  Bench() {
    folder.Write("home/work/own", "mine");
    folder.Write("home/input/scene", "given");
    folder.Write("tools/tool", "shared");
    folder.Write("tools/answers/right", "secret");
    folder.Write("other/file", "secret");
    std::filesystem::permissions(folder.path(), std::filesystem::perms::all);
    assignment.add_read_only_paths(folder.path() / "tools");
  }

  // $T is the folder that holds them all.
  ProgramRun Run(const std::string& command, double seconds = 120) const {
    const client::Sandbox sandbox(assignment, true, {folder.path() / "tools/answers"},
                                  folder.path());
    return sandbox.Run("T=" + folder.path().string() + "; " + command, folder.path() / "home",
                       seconds);
  }

  ProgramRun RunPython(const std::string& program) const {
    folder.Write("home/work/main.py", program);
    return Run("python3 main.py");
  }

  const Folder folder;
  v1::Assignment assignment =
      FromYaml<v1::Assignment>("limits: {memory_mib: 300, processes: 20, output_mib: 1}");
};

struct Setting {
  const char* name;
  bool namespaces, root;
};

void PrintTo(const Setting& setting, std::ostream* out) { *out << setting.name; }

// Every promise holds wherever the grader runs.
class SandboxIn : public testing::TestWithParam<Setting> {
 protected:
  static void Check(const std::function<void(Bench&)>& check) {
    const auto here = [&] {
      Bench bench;
      check(bench);
    };
    const auto as_user = [&] { GetParam().root ? here() : WithoutRoot(here); };
    GetParam().namespaces ? as_user() : WithoutNamespaces(as_user);
  }
};

INSTANTIATE_TEST_SUITE_P(, SandboxIn,
                         testing::Values(Setting{"Host", true, true},
                                         Setting{"Container", false, true},
                                         Setting{"ContainerWithoutRoot", false, false}),
                         testing::PrintToStringParamName());

TEST_P(SandboxIn, ProgramReadsItsOwnFilesItsInputAndItsToolsAndNothingElse) {
  Check([](Bench& bench) {
    EXPECT_EQ(bench
                  .Run("cat own ../input/scene $T/tools/tool $T/tools/answers/right $T/other/file "
                       "/etc/passwd")
                  .out,
              "minegivenshared");
    EXPECT_EQ(bench.Run("ls $T/other | grep -c file").out, "0\n");
  });
}

TEST_P(SandboxIn, ProgramChangesOnlyItsOwnFolder) {
  Check([](Bench& bench) {
    bench.Run(
        "for f in new ../input/scene $T/tools/tool $T/other/file; do echo -n changed > $f; done; "
        "chmod 0 $T/other/file; "
        "rm $T/tools/tool; ln $T/other/file link && cat link >> new");
    const Folder& folder = bench.folder;
    EXPECT_EQ(folder.Read("home/work/new"), "changed");
    EXPECT_EQ(
        folder.Read("home/input/scene") + folder.Read("tools/tool") + folder.Read("other/file"),
        "givensharedsecret");
  });
}

TEST_P(SandboxIn, ProgramIsNotRootAndHasNoHoldOnTheGrader) {
  setenv("FRUSTUM_TOKEN", "secret", 1);
  Check([](Bench& bench) {
    const Process bystander({.arguments = {"sleep", "600"}});
    const std::string printed =
        bench
            .Run(fmt::format(
                "echo user $(id -u).; env; cat /proc/{0}/environ; kill -KILL {0} || echo refused",
                bystander.pid()))
            .out;
    EXPECT_THAT(printed, testing::AllOf(HasSubstr("user "), Not(HasSubstr("user 0.")),
                                        Not(HasSubstr("secret")), HasSubstr("refused")));
    EXPECT_FALSE(bystander.HasEnded());
  });
  unsetenv("FRUSTUM_TOKEN");
}

TEST_P(SandboxIn, ProgramReachesNoServerOnThisMachine) {
  Check([](Bench& bench) {
    const Descriptor tcp(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
    sockaddr_in address = {AF_INET, 0, {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    ASSERT_TRUE(bind(tcp.get(), generic, size) == 0 && listen(tcp.get(), 1) == 0 &&
                getsockname(tcp.get(), generic, &size) == 0);
    const ProgramRun run = bench.RunPython(
        fmt::format("import socket\nprint('started')\nsocket.create_connection(('127.0.0.1', "
                    "{}))\nprint('connected')",
                    ntohs(address.sin_port)));
    EXPECT_EQ(run.out, "started\n");
  });
}

TEST_P(SandboxIn, InstalledFrustumIsOutOfReach) {
  Check([](Bench& bench) {
    for (const char* name : {"tools/bin/frustum", "tools/bin/frustumd", "tools/bin/compiler"})
      std::filesystem::permissions(bench.folder.Write(name, "echo ran $0"),
                                   std::filesystem::perms::all);
    EXPECT_EQ(
        bench.Run("cd $T/tools/bin; for p in frustum frustumd compiler; do ./$p || sh $p; done")
            .out,
        "ran ./compiler\n");
  });
}

TEST_P(SandboxIn, NothingOutlivesTheRun) {
  Check([](Bench& bench) {
    // It holds a lock for as long as it lives.
    bench.Run(
        "(setsid flock own sh -c 'touch locked; sleep 600' &); until [ -e locked ]; do sleep 0.01; "
        "done");
    EXPECT_EQ(bench.Run("test -e locked && flock -w 60 own true").status, 0);
  });
}

TEST_P(SandboxIn, EachLimitIsToldApart) {
  Check([](Bench& bench) {
    EXPECT_EQ(bench.Run("sleep 600", 0.2).limit, kTime);
    EXPECT_EQ(bench.Run("while :; do :; done", 0.2).limit, kTime);
    EXPECT_EQ(bench.Run("head -c 900M /dev/zero | tail").limit, kMemory);
    EXPECT_EQ(bench.Run("for i in $(seq 30); do sleep 600 & done; wait").limit, kProcesses);
    EXPECT_EQ(bench.Run("yes").limit, kOutput);
    EXPECT_EQ(bench.Run("for i in 1 2 3; do head -c 500K /dev/zero > $TMPDIR/$i; done").limit,
              kOutput);
    EXPECT_EQ(bench.Run("exit 3").limit, kNone);
  });
}

TEST_P(SandboxIn, PagesThatForksShareCountOnce) {
  Check([](Bench& bench) {
    const ProgramRun run = bench.RunPython(
        "import os, time\nshared = b'x' * (60 << 20)\nfor i in range(6):\n  if os.fork() == 0: "
        "break\ntime.sleep(0.3)");
    EXPECT_EQ(run.limit, kNone);
    EXPECT_EQ(run.status, 0) << run.err;
  });
}

TEST_P(SandboxIn, CommonLanguagesNeedNoSettings) {
  Check([](Bench& bench) {
    ReadYaml("limits: {memory_mib: 2048, processes: 128, output_mib: 128}", bench.assignment);
    bench.folder.Write("home/work/a.c", "#include <stdio.h>\nint main() { puts(\"c\"); }");
    bench.folder.Write("home/work/b.cc", "#include <cstdio>\nint main() { std::puts(\"c++\"); }");
    bench.folder.Write("home/work/c.py",
                       "import tempfile\nwith tempfile.TemporaryFile(): print('python')");
    bench.folder.Write("home/work/D.java",
                       R"(class D { public static void main(String[] a) throws Exception {
      javax.imageio.ImageIO.write(new java.awt.image.BufferedImage(1, 1, 1), "png", new java.io.FileOutputStream("d.png"));
      System.out.println("java " + new java.security.SecureRandom().nextInt(1)); } })");
    bench.folder.Write("home/work/e.js",
                       "require('fs').writeFileSync('e.out', ''); console.log('node')");
    const ProgramRun run = bench.Run(
        "make -s a b && ./a && ./b && python3 c.py && javac D.java && java D && node e.js");
    EXPECT_EQ(run.out, "c\nc++\npython\njava 0\nnode\n");
    EXPECT_EQ(run.err, "");
  });
}

TEST_P(SandboxIn, ToolchainThatCannotBeShownIsRefused) {
  Check([](Bench& bench) {
    bench.assignment.add_read_only_paths(bench.folder.path() / "tools/answers");
    EXPECT_THAT(ComplaintOf([&] { bench.Run("true"); }),
                testing::AllOf(HasSubstr("read_only_paths"), HasSubstr("answers")));
  });
}

TEST(Sandbox, WithoutWallsAProgramIsStillNotRoot) {
  const Bench bench;
  const client::Sandbox sandbox(bench.assignment, false, {}, bench.folder.path());
  EXPECT_THAT(sandbox.Run("id -u", bench.folder.path() / "home", 60).out,
              testing::MatchesRegex("[1-9][0-9]*\n"));
}

TEST(Bubblewrap, IsGivenOnlyOptionsThatVersionSixHas) {
  const std::set<std::string> known = {"--unshare-all", "--die-with-parent",
                                       "--as-pid-1",    "--cap-drop",
                                       "--hostname",    "--proc",
                                       "--dev",         "--bind",
                                       "--ro-bind",     "--ro-bind-try",
                                       "--perms",       "--tmpfs",
                                       "--remount-ro",  "--chdir"};
  for (const std::string& word :
       client::BubblewrapWords({{"/usr"}, {"/usr/share", "/usr/bin/env"}}, "/home"))
    EXPECT_TRUE(!word.starts_with("--") || known.contains(word)) << word;
}

}  // namespace

}  // namespace frustum::test
