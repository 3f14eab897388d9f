// Runs a program, and stops it and all that it has started at the first limit that it passes.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace frustum {

struct Supervision {
  std::vector<std::string> arguments;  // The first is looked up in PATH.
  std::filesystem::path folder;        // Where it starts, and whose growth is limited.
  std::optional<uid_t> user;           // In place of this process's.
  double seconds;
  uint64_t memory_bytes, output_bytes;
  size_t processes;
};

struct ProgramRun {
  enum class Limit { kNone, kTime, kMemory, kProcesses, kOutput };

  Limit limit = Limit::kNone;
  int status = 0;  // As a shell gives it: 128 plus the signal that ended the program, if one did.
  std::string out, err;
};

// Throws a std::system_error if the program cannot be started.
ProgramRun Supervise(const Supervision& supervision);

}  // namespace frustum
