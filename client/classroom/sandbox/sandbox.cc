#include "client/classroom/sandbox/sandbox.h"

#include <absl/strings/ascii.h>
#include <unistd.h>

#include <algorithm>

#include "client/formats/files/failure.h"
#include "client/formats/files/scratch_folder.h"

namespace frustum::client {
namespace {

constexpr uid_t kNobody = 65534;
// Bubblewrap and two shells, which are not the student's.
constexpr size_t kOwnProcesses = 3;

void GiveTo(uid_t user, const std::filesystem::path& folder) {
  std::error_code error;
  std::ignore = lchown(folder.c_str(), user, user);
  for (std::filesystem::recursive_directory_iterator it(folder, error), end; it != end;
       it.increment(error)) {
    std::ignore = lchown(it->path().c_str(), user, user);
  }
}

}  // namespace

Sandbox::Sandbox(const v1::Assignment& assignment, bool confined,
                 const std::vector<std::filesystem::path>& secrets,
                 const std::filesystem::path& scratch)
    : assignment_(assignment),
      confined_(confined),
      readable_(
          {"/usr", "/bin", "/sbin", "/lib", "/lib64", "/etc/alternatives", "/etc/ld.so.cache"}) {
  if (!confined) return;
  readable_.insert(readable_.end(), assignment.read_only_paths().begin(),
                   assignment.read_only_paths().end());
  for (const std::filesystem::path& secret : secrets) {
    const std::filesystem::path real = std::filesystem::weakly_canonical(secret);
    for (const std::string& open : readable_) {
      const std::filesystem::path inside =
          real.lexically_relative(std::filesystem::weakly_canonical(open));
      if (!inside.empty() && *inside.begin() != "..")
        hidden_.push_back((open / inside).lexically_normal());
    }
  }
  // The kernel does not limit root's processes.
  if (geteuid() == 0) user_ = kNobody;
  std::string complaint;
  if (Works(scratch, complaint)) return;
  if (std::exchange(user_, std::nullopt) && Works(scratch, complaint)) return;
  BadInput(
      "students' programs need a sandbox, and bubblewrap {}. Install it and allow user namespaces "
      "or, on a machine that you can afford to lose, give --no-sandbox",
      complaint);
}

bool Sandbox::Works(const std::filesystem::path& scratch, std::string& complaint) const {
  const ScratchFolder home(scratch);
  for (const char* folder : {"work", "input"})
    std::filesystem::create_directory(home.path() / folder);
  try {
    const ProgramRun run = Run("true", home.path(), 30);
    complaint = "says " + Quoted(std::string(absl::StripAsciiWhitespace(run.err)));
    return run.status == 0;
  } catch (const std::system_error&) {
    complaint = "is not installed";
    return false;
  }
}

std::vector<std::string> Sandbox::Walls(const std::filesystem::path& home) const {
  const std::string size = std::to_string(uint64_t{assignment_.limits().output_mib()} << 20);
  // As process 1, the shell takes every other process with it when it ends.
  std::vector<std::string> words = {"bwrap",      "--unshare-all", "--die-with-parent",
                                    "--as-pid-1", "--cap-drop",    "ALL",
                                    "--hostname", "sandbox"};
  const auto add = [&](std::initializer_list<std::string> more) {
    words.insert(words.end(), more);
  };
  add({"--proc", "/proc", "--dev", "/dev", "--size", size, "--tmpfs", "/dev/shm", "--size", size,
       "--tmpfs", "/tmp"});
  for (const std::string& path : readable_) add({"--ro-bind-try", path, path});
  for (const std::string& path : hidden_) {
    std::filesystem::is_directory(path) ? add({"--size", "4096", "--tmpfs", path})
                                        : add({"--ro-bind", "/dev/null", path});
  }
  add({"--bind", home / "work", "/work", "--ro-bind", home / "input", "/input", "--chdir",
       "/work"});
  add({"--remount-ro", "/dev", "--remount-ro", "/", "--clearenv"});
  add({"--setenv", "PATH", "/usr/local/bin:/usr/bin:/bin", "--setenv", "HOME", "/tmp", "--setenv",
       "LANG", "C.UTF-8"});
  return words;
}

ProgramRun Sandbox::Run(const std::string& command, const std::filesystem::path& home,
                        double seconds) const {
  const v1::ProgramLimits& limits = assignment_.limits();
  Supervision supervision = {.folder = home / "work",
                             .user = user_,
                             .seconds = seconds,
                             .memory_bytes = uint64_t{limits.memory_mib()} << 20,
                             .output_bytes = uint64_t{limits.output_mib()} << 20,
                             .processes = limits.processes() + kOwnProcesses};
  if (user_) GiveTo(*user_, home);
  // The kernel holds these between one look of the supervisor and the next.
  std::vector<std::string>& words = supervision.arguments =
      confined_ ? Walls(home) : std::vector<std::string>();
  words.insert(words.end(), {"prlimit", "--core=0", "--nofile=256",
                             fmt::format("--fsize={}", supervision.output_bytes)});
  if (confined_) words.push_back(fmt::format("--nproc={}", supervision.processes + 16));
  words.insert(words.end(), {"sh", "-c", "sh -c \"$0\"; exit $?", command});
  return Supervise(supervision);
}

}  // namespace frustum::client
