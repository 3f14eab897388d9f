// Where students' programs run: in bubblewrap, with no network, and with nothing in sight but the
// system's programs, their own folder and the test's input.
#pragma once

#include "frustum/v1/assignment.pb.h"
#include "system/supervisor.h"

namespace frustum::client {

class Sandbox {
 public:
  // `secrets` are hidden even if they are inside a folder that programs may read. `scratch` must be
  // a folder that anyone may pass through. Throws a Failure if `confined` and there is no sandbox
  // to be had.
  Sandbox(const v1::Assignment& assignment, bool confined,
          const std::vector<std::filesystem::path>& secrets, const std::filesystem::path& scratch);

  // `home` has the folders "work", where the command starts, and "input", which it cannot change.
  ProgramRun Run(const std::string& command, const std::filesystem::path& home,
                 double seconds) const;

  // What a program calls one of those two folders.
  std::filesystem::path PathInside(const std::filesystem::path& home,
                                   const std::string& folder) const {
    return (confined_ ? "/" : home) / folder;
  }

 private:
  std::vector<std::string> Walls(const std::filesystem::path& home) const;
  bool Works(const std::filesystem::path& scratch, std::string& complaint) const;

  const v1::Assignment& assignment_;
  const bool confined_;
  std::vector<std::string> readable_, hidden_;
  std::optional<uid_t> user_;
};

}  // namespace frustum::client
