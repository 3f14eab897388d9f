#include "tests/support/container.h"

#include <sched.h>
#include <seccomp.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <future>
#include <stdexcept>

namespace frustum::test {

void WithoutNamespaces(const std::function<void()>& action) {
  std::async(std::launch::async, [&] {
    scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ALLOW);
    for (const int call : {SCMP_SYS(unshare), SCMP_SYS(setns), SCMP_SYS(mount)})
      seccomp_rule_add(filter, SCMP_ACT_ERRNO(EPERM), call, 0);
    seccomp_rule_add(filter, SCMP_ACT_ERRNO(ENOSYS), SCMP_SYS(clone3), 0);
    for (const uint64_t flag : {CLONE_NEWUSER, CLONE_NEWNS, CLONE_NEWPID, CLONE_NEWNET}) {
      const scmp_arg_cmp has_flag = {0, SCMP_CMP_MASKED_EQ, flag, flag};
      seccomp_rule_add_array(filter, SCMP_ACT_ERRNO(EPERM), SCMP_SYS(clone), 1, &has_flag);
    }
    const int result = seccomp_load(filter);
    seccomp_release(filter);
    if (result != 0) throw std::runtime_error("cannot load a seccomp filter");
    action();
  }).get();
}

void WithoutRoot(const std::function<void()>& action) {
  constexpr uid_t kUser = 65532;
  std::async(std::launch::async, [&] {
    // The C library's calls would change every thread.
    if (geteuid() == 0 && (syscall(SYS_setgroups, 0, nullptr) != 0 ||
                           syscall(SYS_setgid, kUser) != 0 || syscall(SYS_setuid, kUser) != 0))
      throw std::runtime_error("cannot give up root");
    action();
  }).get();
}

}  // namespace frustum::test
