#include "client/classroom/sandbox/seccomp.h"

#include <fcntl.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include <memory>

#include "client/classroom/sandbox/landlock.h"

namespace frustum::client {
namespace {

// Everything is allowed but what is listed. A call of another architecture ends the program.
class CallFilter {
 public:
  // Makes the calls fail with an errno value, or with 0 do nothing and succeed.
  void Answer(int error, std::initializer_list<const char*> calls,
              std::initializer_list<scmp_arg_cmp> conditions = {}) {
    for (const char* call : calls) {
      // Not every architecture has every call.
      const int number = seccomp_syscall_resolve_name(call);
      if (number < 0) continue;
      Check(seccomp_rule_add_array(context_.get(), SCMP_ACT_ERRNO(error), number,
                                   static_cast<unsigned>(conditions.size()), conditions.begin()));
    }
  }

  std::vector<sock_filter> Compile() const {
    const Descriptor file(memfd_create("seccomp", MFD_CLOEXEC));
    Check(seccomp_export_bpf(context_.get(), file.get()));
    std::vector<sock_filter> program(lseek(file.get(), 0, SEEK_END) / sizeof(sock_filter));
    Check(pread(file.get(), program.data(), program.size() * sizeof(sock_filter), 0) > 0 ? 0
                                                                                         : -EIO);
    return program;
  }

 private:
  static void Check(int result) {
    if (result < 0)
      throw std::system_error(-result, std::generic_category(), "cannot make a seccomp filter");
  }

  std::unique_ptr<void, void (*)(void*)> context_{seccomp_init(SCMP_ACT_ALLOW), seccomp_release};
};

scmp_arg_cmp BitsAre(unsigned argument, uint64_t mask, uint64_t value) {
  return {argument, SCMP_CMP_MASKED_EQ, mask, value};
}
scmp_arg_cmp IsNotZero(unsigned argument) { return {argument, SCMP_CMP_NE, 0}; }

// Landlock does not look at a file's attributes, which its owner may change.
void ProtectFilesOfSameUser(CallFilter& filter) {
  filter.Answer(EPERM, {"chown", "lchown", "fchownat", "setxattr", "lsetxattr", "removexattr",
                        "lremovexattr"});
  filter.Answer(ENOSYS, {"fchmodat2", "setxattrat", "removexattrat"});
  // Builds make files executable. A mode that takes any right from the owner, or lets others write,
  // is ignored.
  for (const auto& [call, mode] : {std::pair("chmod", 1U), {"fchmodat", 2U}}) {
    for (const uint64_t right : {S_IRUSR, S_IWUSR, S_IXUSR})
      filter.Answer(0, {call}, {BitsAre(mode, right, 0)});
    for (const uint64_t right : {S_IWGRP, S_IWOTH, S_ISUID, S_ISGID})
      filter.Answer(0, {call}, {BitsAre(mode, right, right)});
  }
}

// An id of 0 is the caller itself.
void ProtectProcessesOfSameUser(int landlock_version, CallFilter& filter) {
  filter.Answer(
      EPERM,
      {"prlimit64", "sched_setaffinity", "sched_setscheduler", "sched_setparam", "sched_setattr"},
      {IsNotZero(0)});
  filter.Answer(EPERM, {"setpriority", "ioprio_set"});
  if (landlock_version >= kLandlockScopesSignals) return;
  filter.Answer(EPERM, {"kill"}, {IsNotZero(0)});
  filter.Answer(EPERM,
                {"tkill", "tgkill", "rt_sigqueueinfo", "rt_tgsigqueueinfo", "pidfd_send_signal"});
  for (const uint64_t command : {F_SETOWN, F_SETOWN_EX})
    filter.Answer(EPERM, {"fcntl"}, {BitsAre(1, UINT32_MAX, command)});
}

}  // namespace

std::vector<sock_filter> SeccompProgram(int landlock_version, bool shares_user) {
  constexpr uint64_t kSocketTypeBits = 0xF;
  constexpr int kLandlockCoversTruncation = 3;
  CallFilter filter;
  filter.Answer(EACCES, {"socket"});
  // One of a pair of datagram sockets can send to any socket that has a name.
  for (const uint64_t type : {SOCK_DGRAM, SOCK_RAW})
    filter.Answer(EACCES, {"socketpair"}, {BitsAre(1, kSocketTypeBits, type)});
  // Shells and build tools give up if these fail.
  filter.Answer(0, {"setsid", "setpgid"});
  filter.Answer(EPERM, {"unshare", "setns", "ptrace", "process_vm_readv", "process_vm_writev",
                        "bpf", "perf_event_open"});
  filter.Answer(EPERM, {"clone"}, {BitsAre(0, CLONE_NEWUSER, CLONE_NEWUSER)});
  // Libraries fall back on older calls. The first two hide their arguments from a filter, and the
  // rest hold memory that no census sees.
  filter.Answer(ENOSYS, {"clone3", "io_uring_setup", "memfd_create", "shmget", "shmat", "shmctl",
                         "msgget", "msgsnd", "msgrcv", "msgctl", "semget", "semop", "semtimedop",
                         "semctl", "mq_open", "mq_unlink", "add_key", "keyctl", "request_key"});
  if (landlock_version < kLandlockCoversTruncation) {
    filter.Answer(EPERM, {"truncate"});
    filter.Answer(ENOSYS, {"openat2"});
    filter.Answer(EPERM, {"open"}, {BitsAre(1, O_ACCMODE | O_TRUNC, O_RDONLY | O_TRUNC)});
    filter.Answer(EPERM, {"openat"}, {BitsAre(2, O_ACCMODE | O_TRUNC, O_RDONLY | O_TRUNC)});
  }
  if (shares_user) {
    ProtectFilesOfSameUser(filter);
    ProtectProcessesOfSameUser(landlock_version, filter);
  }
  return filter.Compile();
}

}  // namespace frustum::client
