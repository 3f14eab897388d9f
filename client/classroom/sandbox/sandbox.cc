#include "client/classroom/sandbox/sandbox.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>

#include "client/classroom/sandbox/bubblewrap.h"
#include "client/classroom/sandbox/landlock.h"
#include "client/classroom/sandbox/seccomp.h"
#include "client/classroom/sandbox/spare_user.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/scratch_folder.h"
#include "system/allowance.h"
#include "system/census.h"

namespace frustum::client {
namespace {

namespace fs = std::filesystem;
using enum Sandbox::Walls;

// Bubblewrap and two shells, which are not the student's.
constexpr size_t kOwnProcesses = 3;

bool IsRoot() { return geteuid() == 0; }

uint64_t HardLimitOnProcesses() {
  rlimit limit{};
  getrlimit(RLIMIT_NPROC, &limit);
  return limit.rlim_max;
}

// Java says on standard error that it has read JAVA_TOOL_OPTIONS, which is none of the student's
// business.
void RemoveJavasNotices(std::string& text) {
  for (size_t start = 0;
       (start = text.find("Picked up JAVA_TOOL_OPTIONS", start)) != std::string::npos;)
    text.erase(start, std::min(text.find('\n', start), text.size() - 1) + 1 - start);
}

}  // namespace

std::string ShellWord(const std::string& text) {
  constexpr const char* kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
  return text.find_first_not_of(kPlain) == std::string::npos
             ? text
             : "'" + absl::StrReplaceAll(text, {{"'", "'\\''"}}) + "'";
}

fs::path ParentForSandboxes() {
  std::error_code error;
  fs::path parent = fs::canonical(fs::temp_directory_path(error), error);
  for (fs::path step = parent; IsRoot() && step.has_relative_path(); step = step.parent_path()) {
    if ((fs::status(step).permissions() & fs::perms::others_exec) == fs::perms::none) return "/tmp";
  }
  return parent;
}

uint64_t MemoryForPrograms() { return ReadAllowance().memory_bytes / 3 * 2; }

Sandbox::Sandbox(const v1::Assignment& assignment, bool confined,
                 const std::vector<fs::path>& secrets, const fs::path& scratch)
    : Sandbox(assignment, confined ? std::vector{kBubblewrap, kLandlock} : std::vector{kNone},
              secrets, scratch) {}

Sandbox::Sandbox(const v1::Assignment& assignment, const std::vector<Walls>& choices,
                 const std::vector<fs::path>& secrets, const fs::path& scratch)
    : assignment_(assignment),
      view_(ViewOfFiles({assignment.read_only_paths().begin(), assignment.read_only_paths().end()},
                        secrets)) {
  // A program that runs as another user must be able to pass through to its own folder.
  fs::permissions(scratch, fs::perms::others_exec, fs::perm_options::add);
  std::vector<std::string> complaints;
  std::string unseen;
  for (const Walls walls : choices) {
    walls_ = walls;
    if (const std::string complaint = Try("true", scratch); !complaint.empty()) {
      complaints.push_back(fmt::format(
          "{} fails ({})",
          walls == kBubblewrap ? "bubblewrap" : (walls == kLandlock ? "Landlock" : "the shell"),
          complaint));
      continue;
    }
    // Bubblewrap covers /work and /input with the program's own.
    const auto is_unseen = [&](const fs::path& path) {
      if (walls == kBubblewrap && (IsWithin(path, "/work") || IsWithin(path, "/input")))
        return true;
      if (walls != kNone && std::ranges::count(view_.hidden, path) != 0) return true;
      return !Try(fmt::format("if [ -d {0} ]; then ls {0}; else head -c 1 {0}; fi",
                              ShellWord(path)),
                  scratch)
                  .empty();
    };
    const auto path = std::ranges::find_if(assignment.read_only_paths(), is_unseen);
    if (path == assignment.read_only_paths().end()) return;
    unseen = *path;
  }
  if (!unseen.empty())
    BadInput(
        "read_only_paths: programs cannot be shown {}. Every user must be able to read it and the "
        "folders above it, and it cannot be the assignment's folder, the submissions or the "
        "results",
        Quoted(unseen));
  BadInput(
      "students' programs need a sandbox, and {}. Install bubblewrap and allow user namespaces, "
      "use a kernel with Landlock or, "
      "on a machine that you can afford to lose, give --no-sandbox",
      fmt::join(complaints, " and "));
}

std::string Sandbox::Try(const std::string& command, const fs::path& scratch) const {
  constexpr double kSeconds = 30;
  const ScratchFolder home(scratch);
  for (const char* folder : {"work", "input"}) fs::create_directory(home.path() / folder);
  try {
    const ProgramRun run = Run(command, home.path(), kSeconds);
    return run.status == 0
               ? ""
               : fmt::format("status {}: {}", run.status,
                             std::string(absl::StripAsciiWhitespace(run.err.substr(0, 200))));
  } catch (const std::system_error& error) {
    return error.what();
  }
}

int Sandbox::ProgramsAtOnce() const {
  const uint64_t each = uint64_t{assignment_.limits().memory_mib()} << 20;
  return static_cast<int>(
      std::clamp<uint64_t>(MemoryForPrograms() / each, 1, ReadAllowance().processors));
}

std::vector<std::string> Sandbox::EnvironmentFor(const fs::path& home) const {
  const std::string tmp = PathInside(home, "tmp");
  std::vector<std::string> environment = {"HOME=" + tmp, "TMPDIR=" + tmp};
  if (walls_ == kNone) {
    // Without walls, programs may use the instructor's own tools. The way to a server is still not
    // theirs.
    for (std::string& entry : CurrentEnvironment()) {
      if (!entry.starts_with("FRUSTUM") && !entry.starts_with("HOME=") &&
          !entry.starts_with("TMPDIR="))
        environment.push_back(std::move(entry));
    }
    return environment;
  }
  environment.insert(environment.end(), {std::string("PATH=") + kProgramPath, "LANG=C.UTF-8"});
  // Java looks at neither HOME nor TMPDIR.
  if (walls_ == kLandlock)
    environment.push_back(fmt::format(
        "JAVA_TOOL_OPTIONS=-XX:-UsePerfData \"-Djava.io.tmpdir={0}\" \"-Duser.home={0}\"", tmp));
  return environment;
}

ProgramRun Sandbox::Run(const std::string& command, const fs::path& home, double seconds) const {
  const v1::ProgramLimits& limits = assignment_.limits();
  Supervision supervision = {
      .process = {.environment = EnvironmentFor(home), .folder = home / "work"},
      .seconds = seconds,
      .memory_bytes = std::min(uint64_t{limits.memory_mib()} << 20, MemoryForPrograms()),
      .output_bytes = uint64_t{limits.output_mib()} << 20,
      .threads = limits.processes() + kOwnProcesses};
  ProcessOptions& process = supervision.process;
  fs::create_directory(home / "tmp");
  std::optional<SpareUser> user;
  if (IsRoot()) {
    user.emplace().Give(home);
    process.user = user->id();
  }
  const bool uses_shared_memory = walls_ == kLandlock && user;
  supervision.bytes_on_disk = [&] {
    return BytesIn(home) + (uses_shared_memory ? BytesIn("/dev/shm", process.user) : 0);
  };

  Descriptor ruleset;
  if (walls_ == kBubblewrap) process.arguments = BubblewrapWords(view_, home);
  if (walls_ == kLandlock) {
    ruleset = LandlockRuleset(view_, home, uses_shared_memory);
    process.landlock_ruleset = ruleset.get();
    process.seccomp_program = SeccompProgram(LandlockVersion(), /*shares_user=*/!user);
  }
  // The kernel holds these between one census and the next. It counts processes by their user, so
  // the grader's own user is given room for what it runs already.
  constexpr size_t kSpareProcesses = 16;
  constexpr size_t kProcessesOfGradersUser = 4096;
  const bool counted_alone = user || walls_ == kBubblewrap;
  process.arguments.insert(
      process.arguments.end(),
      {"/usr/bin/prlimit", "--core=0", "--nofile=256",
       fmt::format("--fsize={}", supervision.output_bytes),
       fmt::format("--nproc={}", std::min<uint64_t>(supervision.threads +
                                                        (counted_alone ? kSpareProcesses
                                                                       : kProcessesOfGradersUser),
                                                    HardLimitOnProcesses())),
       "/bin/sh", "-c", "/bin/sh -c \"$0\"; exit $?", command});
  ProgramRun run = Supervise(supervision);
  RemoveJavasNotices(run.err);
  return run;
}

}  // namespace frustum::client
