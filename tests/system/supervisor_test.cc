#include <gtest/gtest.h>
#include <sched.h>

#include <atomic>
#include <thread>

#include "system/supervisor.h"

namespace frustum::test {
namespace {

TEST(Supervisor, TimeThatOthersHaveTakenIsNotTheProgramsOwn) {
  std::jthread([] {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
    // On this one processor the program gets about a fifth of the time, and so ends after twice its
    // limit.
    std::array<std::jthread, 4> rivals;
    for (std::jthread& rival : rivals)
      rival = std::jthread([](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
        }
      });
    const ProgramRun run =
        Supervise({.process = {.arguments = {"/usr/bin/python3", "-c",
                                             "import time\nwhile time.process_time() < 0.4: pass"}},
                   .seconds = 1,
                   .memory_bytes = 1 << 30,
                   .output_bytes = 1 << 20,
                   .threads = 9});
    EXPECT_EQ(run.limit, ProgramRun::Limit::kNone);
    EXPECT_EQ(run.status, 0);
  });
}

}  // namespace

}  // namespace frustum::test
