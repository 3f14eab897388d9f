// Where students' programs run: never as root, with no network, and with nothing in reach but the
// system's programs, their own folder and the test's input.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "client/classroom/sandbox/file_view.h"
#include "frustum/v1/assignment.pb.h"
#include "system/supervisor.h"

namespace frustum::client {

class Sandbox {
 public:
  enum class Walls {
    kNone,
    kBubblewrap,
    kLandlock,  // With seccomp. It needs no new namespaces, which containers deny.
  };

  // Takes the first kind of walls that works here, or none unless `confined`. `secrets` are hidden
  // even if they are inside a folder that programs may read. `scratch` is a new folder in
  // ParentForSandboxes(). Throws a Failure if there is no sandbox to be had, or if it cannot show
  // one of the assignment's read_only_paths.
  Sandbox(const v1::Assignment& assignment, bool confined,
          const std::vector<std::filesystem::path>& secrets, const std::filesystem::path& scratch);
  // The same with only these kinds to choose from.
  Sandbox(const v1::Assignment& assignment, const std::vector<Walls>& choices,
          const std::vector<std::filesystem::path>& secrets, const std::filesystem::path& scratch);

  // `home` is in `scratch`, and has the folders "work", where the command starts, and "input",
  // which it cannot change. Throws if it cannot be started.
  ProgramRun Run(const std::string& command, const std::filesystem::path& home,
                 double seconds) const;

  // What a program calls one of those two folders.
  std::filesystem::path PathInside(const std::filesystem::path& home,
                                   const std::string& folder) const {
    return (walls_ == Walls::kBubblewrap ? "/" : home) / folder;
  }

  // As many as there are processors and memory for.
  int ProgramsAtOnce() const;

 private:
  // Runs a command in empty folders. Returns why it failed, or nothing.
  std::string Try(const std::string& command, const std::filesystem::path& scratch) const;
  std::vector<std::string> EnvironmentFor(const std::filesystem::path& home) const;

  const v1::Assignment& assignment_;
  Walls walls_ = Walls::kNone;
  FileView view_;
};

// The folder for temporary files, unless a program that runs as another user could not get to it.
std::filesystem::path ParentForSandboxes();

// What the machine or the container has for all programs together, beside the grader.
uint64_t MemoryForPrograms();

// As one word of a shell command.
std::string ShellWord(const std::string& text);

}  // namespace frustum::client
