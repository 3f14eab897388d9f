#include "client/classroom/sandbox/spare_user.h"

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

namespace frustum::test {
namespace {

TEST(SpareUser, IsNotOneWhoseEndedProcessStillAwaitsReaping) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can run a process as another user";
  uid_t used = 0;
  pid_t child = 0;
  {
    const client::SpareUser user;
    used = user.id();
    child = fork();
    if (child == 0) _exit(setuid(used));
    siginfo_t ended{};
    ASSERT_EQ(waitid(P_PID, child, &ended, WEXITED | WNOWAIT), 0);
    ASSERT_EQ(ended.si_status, 0);
  }
  EXPECT_NE(client::SpareUser().id(), used);
  waitpid(child, nullptr, 0);
}

}  // namespace
}  // namespace frustum::test
