#include "tests/support/program.h"

#include <sys/mman.h>
#include <unistd.h>

#include <chrono>
#include <fstream>
#include <stdexcept>

#include "client/formats/files/files.h"
#include "system/process.h"

namespace frustum::test {
namespace {

std::string ContentOf(const Descriptor& file) {
  return client::ReadFile("/proc/self/fd/" + std::to_string(file.get()));
}

}  // namespace

Folder::Folder() {
  std::string pattern = std::filesystem::temp_directory_path() / "frustum-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  path_ = pattern;
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path Folder::Write(const std::filesystem::path& name,
                                    const std::string& bytes) const {
  std::filesystem::create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << bytes;
  return path_ / name;
}

std::string Folder::Read(const std::filesystem::path& name) const {
  return client::ReadFile(path_ / name);
}

std::set<std::string> Folder::Names() const {
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(path_)) {
    names.insert(entry.path().filename());
  }
  return names;
}

Outcome Folder::Run(std::vector<std::string> command) const {
  std::vector<std::string> environment = CurrentEnvironment();
  std::erase_if(environment,
                [](const std::string& entry) { return entry.starts_with("FRUSTUM_"); });
  const Descriptor out(memfd_create("out", MFD_CLOEXEC));
  const Descriptor err(memfd_create("err", MFD_CLOEXEC));
  const auto start = std::chrono::steady_clock::now();
  const ProcessEnd end = Process({.arguments = std::move(command),
                                  .environment = std::move(environment),
                                  .folder = path_,
                                  .input = ProcessOptions::kNowhere,
                                  .output = out.get(),
                                  .errors = err.get()})
                             .Wait();
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  return {end.ShellStatus(), ContentOf(out), ContentOf(err), time.count(), end.peak_bytes};
}

Outcome Folder::Frustum(std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), kBinFolder / "frustum");
  return Run(std::move(arguments));
}

}  // namespace frustum::test
