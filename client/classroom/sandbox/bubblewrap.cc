#include "client/classroom/sandbox/bubblewrap.h"

namespace frustum::client {

std::vector<std::string> BubblewrapWords(const FileView& view, const std::filesystem::path& home) {
  // As process 1, the command takes every other process with it when it ends.
  std::vector<std::string> words = {"bwrap",      "--unshare-all", "--die-with-parent",
                                    "--as-pid-1", "--cap-drop",    "ALL",
                                    "--hostname", "sandbox"};
  const auto add = [&](std::initializer_list<std::string> more) {
    words.insert(words.end(), more);
  };
  add({"--proc", "/proc", "--dev", "/dev"});
  // These are on disk and not in memory, so that the supervisor sees them grow.
  add({"--bind", home / "tmp", "/tmp", "--bind", home / "tmp", "/dev/shm"});
  for (const std::filesystem::path& path : view.readable) add({"--ro-bind-try", path, path});
  for (const std::filesystem::path& path : view.hidden) {
    std::filesystem::is_directory(path)
        ? add({"--perms", "0000", "--tmpfs", path, "--remount-ro", path})
        : add({"--ro-bind", "/dev/null", path});
  }
  add({"--bind", home / "work", "/work", "--ro-bind", home / "input", "/input", "--chdir",
       "/work"});
  add({"--remount-ro", "/dev", "--remount-ro", "/"});
  return words;
}

}  // namespace frustum::client
