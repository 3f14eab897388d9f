#include "client/classroom/sandbox/file_view.h"

#include <absl/strings/str_split.h>
#include <glob.h>

#include <algorithm>

#include "system/process.h"

namespace frustum::client {
namespace {

namespace fs = std::filesystem;

constexpr std::array kSystemPaths = {"/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64",
                                     // Debian keeps parts of its runtimes among its settings.
                                     "/etc/alternatives", "/etc/fonts", "/etc/java*",
                                     "/etc/ld.so.*", "/etc/localtime", "/etc/maven", "/etc/mono",
                                     "/etc/perl", "/etc/python*", "/etc/ssl/openssl.cnf"};

constexpr std::array kOwnPrograms = {"frustum", "frustumd", "frustum-codec", "frustum-decode",
                                     "frustum-import"};

std::vector<fs::path> Matching(const char* pattern) {
  glob_t found{};
  glob(pattern, 0, nullptr, &found);
  std::vector<fs::path> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths;
}

// In every place where Frustum may be installed, which need not be where this copy is.
std::vector<fs::path> OwnPrograms(const std::vector<fs::path>& more) {
  const char* own_path = std::getenv("PATH");
  std::vector<std::string> folders =
      absl::StrSplit(std::string(kProgramPath) + ":" + (own_path != nullptr ? own_path : ""), ':');
  folders.push_back(BesideThisProgram(""));
  for (const fs::path& path : more) folders.insert(folders.end(), {path, path / "bin"});
  std::vector<fs::path> programs = {"/proc/self/exe"};
  for (const std::string& folder : folders) {
    for (const char* name : kOwnPrograms) {
      if (std::error_code error; fs::is_regular_file(fs::path(folder) / name, error))
        programs.push_back(fs::path(folder) / name);
    }
  }
  return programs;
}

}  // namespace

bool IsWithin(const fs::path& path, const fs::path& folder) {
  const fs::path inside = path.lexically_relative(folder);
  return !inside.empty() && *inside.begin() != "..";
}

FileView ViewOfFiles(const std::vector<fs::path>& more, std::vector<fs::path> secrets) {
  FileView view;
  for (const char* pattern : kSystemPaths) {
    std::ranges::copy_if(Matching(pattern), std::back_inserter(view.readable),
                         [](const fs::path& path) { return fs::exists(path); });
  }
  std::ranges::copy(more, std::back_inserter(view.readable));
  std::ranges::copy(OwnPrograms(more), std::back_inserter(secrets));
  for (const fs::path& secret : secrets) {
    std::error_code absent;
    const fs::path real = fs::canonical(secret, absent);
    for (const fs::path& open : view.readable) {
      const fs::path real_open = fs::canonical(open);
      if (absent || !IsWithin(real, real_open)) continue;
      view.hidden.push_back(real == real_open ? open : open / real.lexically_relative(real_open));
    }
  }
  // What is inside a hidden folder is hidden with it.
  std::ranges::sort(view.hidden);
  view.hidden.erase(
      std::unique(view.hidden.begin(), view.hidden.end(),
                  [](const fs::path& a, const fs::path& b) { return IsWithin(b, a); }),
      view.hidden.end());
  return view;
}

}  // namespace frustum::client
