#include "client/classroom/sandbox/landlock.h"

#include <linux/landlock.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include <algorithm>

namespace frustum::client {
namespace {

namespace fs = std::filesystem;

// Debian 12's headers end at version 2.
constexpr uint64_t kTruncate = 1 << 14;
constexpr uint64_t kScopeAbstractSocketsAndSignals = 0b11;
struct RulesetAttributes {
  uint64_t handled_access_fs, handled_access_net, scoped;
};

constexpr uint64_t kReadAccess =
    LANDLOCK_ACCESS_FS_EXECUTE | LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR;
constexpr uint64_t kWriteAccess = LANDLOCK_ACCESS_FS_WRITE_FILE | kTruncate;
// The rights that a rule on a file, and not on a folder, may have.
constexpr uint64_t kFileAccess =
    LANDLOCK_ACCESS_FS_EXECUTE | LANDLOCK_ACCESS_FS_READ_FILE | kWriteAccess;

class Ruleset {
 public:
  Ruleset() {
    // Each version has more bits: the second for links between folders, and the third for
    // truncating.
    const int version = LandlockVersion();
    handled_ = (uint64_t{1} << (12 + std::min(version, 3))) - 1;
    const bool scoped = version >= kLandlockScopesSignals;
    const RulesetAttributes attributes = {handled_, 0,
                                          scoped ? kScopeAbstractSocketsAndSignals : 0};
    descriptor = Descriptor(
        static_cast<int>(syscall(SYS_landlock_create_ruleset, &attributes, sizeof attributes, 0)));
    if (descriptor.get() < 0) Fail("cannot make a Landlock ruleset");
  }

  // For a file, or for a folder and all below it. What is not there is passed over.
  void Allow(const fs::path& path, uint64_t access) const {
    const Descriptor file(open(path.c_str(), O_PATH | O_CLOEXEC));
    struct stat status {};
    if (fstat(file.get(), &status) != 0) return;
    const landlock_path_beneath_attr rule = {
        access & handled_ & (S_ISDIR(status.st_mode) ? ~uint64_t{0} : kFileAccess), file.get()};
    if (syscall(SYS_landlock_add_rule, descriptor.get(), LANDLOCK_RULE_PATH_BENEATH, &rule, 0) != 0)
      Fail("cannot add a Landlock rule for " + path.string());
  }

  // Landlock has no rule that denies. So a folder with something hidden in it is allowed entry by
  // entry.
  void AllowReadingExcept(const fs::path& path, const std::vector<fs::path>& hidden) const {
    std::vector<fs::path> inside;
    std::ranges::copy_if(hidden, std::back_inserter(inside),
                         [&](const fs::path& secret) { return IsWithin(secret, path); });
    if (inside.empty()) return Allow(path, kReadAccess);
    if (std::ranges::count(inside, path) != 0) return;
    // This reaches down, so the names in a hidden folder show. Its files cannot be read.
    Allow(path, LANDLOCK_ACCESS_FS_READ_DIR);
    std::error_code error;
    for (fs::directory_iterator it(path, error), end; !error && it != end; it.increment(error)) {
      // A link is judged by where it leads.
      if (!it->is_symlink()) AllowReadingExcept(it->path(), inside);
    }
  }

  Descriptor descriptor;

 private:
  [[noreturn]] static void Fail(const std::string& what) {
    throw std::system_error(errno, std::generic_category(), what);
  }

  uint64_t handled_;
};

}  // namespace

int LandlockVersion() {
  return std::max(0, static_cast<int>(syscall(SYS_landlock_create_ruleset, nullptr, 0,
                                              LANDLOCK_CREATE_RULESET_VERSION)));
}

Descriptor LandlockRuleset(const FileView& view, const fs::path& home, bool shared_memory) {
  Ruleset rules;
  for (const fs::path& path : view.readable) rules.AllowReadingExcept(path, view.hidden);
  // Runtimes size themselves by these. Landlock keeps other processes' memory and files out of
  // /proc.
  for (const char* path : {"/proc", "/sys/devices/system", "/sys/fs/cgroup", "/sys/kernel/mm",
                           "/dev/random", "/dev/urandom"})
    rules.Allow(path, kReadAccess);
  for (const char* path : {"/dev/null", "/dev/zero", "/dev/full"})
    rules.Allow(path, kReadAccess | kWriteAccess);
  if (shared_memory)
    rules.Allow("/dev/shm", LANDLOCK_ACCESS_FS_READ_FILE | kWriteAccess |
                                LANDLOCK_ACCESS_FS_MAKE_REG | LANDLOCK_ACCESS_FS_REMOVE_FILE);
  rules.Allow(home / "input", kReadAccess);
  for (const char* folder : {"work", "tmp"}) rules.Allow(home / folder, ~uint64_t{0});
  return std::move(rules.descriptor);
}

Descriptor LandlockRulesetForFiles(const std::vector<fs::path>& readable,
                                   const std::vector<fs::path>& writable) {
  constexpr uint64_t kPlainAccess = LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR |
                                    kWriteAccess | LANDLOCK_ACCESS_FS_MAKE_REG |
                                    LANDLOCK_ACCESS_FS_MAKE_DIR | LANDLOCK_ACCESS_FS_REMOVE_FILE |
                                    LANDLOCK_ACCESS_FS_REMOVE_DIR;
  Ruleset rules;
  for (const fs::path& path : readable) rules.Allow(path, kReadAccess);
  for (const fs::path& path : writable) rules.Allow(path, kPlainAccess);
  rules.Allow("/dev/null", kPlainAccess);
  return std::move(rules.descriptor);
}

}  // namespace frustum::client
