#include <gmock/gmock.h>

#include <csignal>
#include <thread>

#include "system/process.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

std::string OutputOf(ProcessOptions options) {
  Pipe output;
  options.output = output.writer.get();
  const Process process(options);
  output.writer.Close();
  std::string text;
  for (char c = 0; read(output.reader.get(), &c, 1) == 1;) text += c;
  return text;
}

TEST(Process, TellsAnExitStatusFromASignal) {
  EXPECT_EQ(Process({{"sh", "-c", "exit 255"}}).Wait().signal, 0);
  EXPECT_EQ(Process({{"sh", "-c", "exit 255"}}).Wait().exit_status, 255);
  EXPECT_EQ(Process({{"sh", "-c", "kill -TERM $$"}}).Wait().signal, SIGTERM);
}

TEST(Process, ProgramThatCannotStartIsNamedWithTheCause) {
  const auto start = [](const ProcessOptions& options) { return [=] { Process{options}; }; };
  EXPECT_THAT(start({{"no-such-program"}}),
              testing::ThrowsMessage<std::system_error>(
                  testing::HasSubstr("no-such-program: No such file")));
  EXPECT_THAT(start({{"/etc/passwd"}}),
              testing::ThrowsMessage<std::system_error>(testing::HasSubstr("Permission denied")));
}

TEST(Process, GetsItsArgumentsAsTheyAreAndOnlyItsOwnEnvironment) {
  const Folder folder;
  EXPECT_EQ(OutputOf({.arguments = {"sh", "-c", "echo \"$0|$A|$HOME|$(pwd)\"", "a b;*"},
                      .environment = {{"A=1"}},
                      .folder = folder.path()}),
            "a b;*|1||" + std::filesystem::canonical(folder.path()).string() + "\n");
}

TEST(Process, StartsWithNoSignalBlocked) {
  std::jthread([] {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, nullptr);
    EXPECT_EQ(OutputOf({{"grep", "SigBlk", "/proc/self/status"}}), "SigBlk:\t0000000000000000\n");
  });
}

TEST(Process, CanBeKeptFromOpenDescriptors) {
  const Descriptor secret(open("/etc/passwd", O_RDONLY));
  ProcessOptions options = {
      .arguments = {"readlink", "/proc/self/fd/" + std::to_string(secret.get())}};
  EXPECT_EQ(OutputOf(options), "/etc/passwd\n");
  options.closes_other_descriptors = true;
  EXPECT_EQ(OutputOf(options), "");
}

TEST(Process, EndsWithItsObjectOrItsThread) {
  const pid_t pid = Process({{"sleep", "600"}}).pid();
  EXPECT_FALSE(std::filesystem::exists("/proc/" + std::to_string(pid)));

  std::optional<Process> orphan;
  std::jthread([&] {
    orphan.emplace(ProcessOptions{.arguments = {"sleep", "600"}, .dies_with_thread = true});
    EXPECT_FALSE(orphan->HasEnded());
  }).join();
  EXPECT_EQ(orphan->Wait().signal, SIGKILL);
}

}  // namespace

}  // namespace frustum::test
