#include "system/allowance.h"

#include <gtest/gtest.h>

#include "tests/support/program.h"

namespace frustum::test {
namespace {

TEST(Allowance, TightestOfAGroupAndItsParentsCounts) {
  const Folder root;
  root.Write("proc/self/cgroup", "0::/pod/container\n");
  root.Write("sys/fs/cgroup/pod/memory.max", "50000000\n");
  root.Write("sys/fs/cgroup/pod/cpu.max", "max 100000\n");
  root.Write("sys/fs/cgroup/pod/container/memory.max", "max\n");
  root.Write("sys/fs/cgroup/pod/container/cpu.max", "50000 100000\n");
  EXPECT_EQ(ReadAllowance(root.path()).memory_bytes, 50'000'000U);
  EXPECT_EQ(ReadAllowance(root.path()).processors, 1);
}

TEST(Allowance, GroupsOfVersionOneCountToo) {
  const Folder root;
  root.Write("proc/self/cgroup", "5:memory:/docker/a\n4:cpu,cpuacct:/docker/a\n");
  root.Write("sys/fs/cgroup/memory/memory.limit_in_bytes", "70000000\n");
  root.Write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "100000\n");
  root.Write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(ReadAllowance(root.path()).memory_bytes, 70'000'000U);
  EXPECT_EQ(ReadAllowance(root.path()).processors, 1);
}

TEST(Allowance, WithoutLimitsItIsTheMachine) {
  const Folder root;
  const Allowance machine = ReadAllowance(root.path());
  root.Write("proc/self/cgroup", "4:cpu:/\n");
  root.Write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  root.Write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(ReadAllowance(root.path()).processors, machine.processors);
  EXPECT_GT(machine.memory_bytes, 100'000'000U);
}

}  // namespace
}  // namespace frustum::test
