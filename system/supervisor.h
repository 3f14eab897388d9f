// Runs a program, and stops it and all that it has started at the first limit that it passes.
#pragma once

#include <functional>
#include <string>

#include "system/process.h"

namespace frustum {

struct Supervision {
  // Its standard streams and its session are the supervisor's to set.
  ProcessOptions process;
  // Wall time, less that for which it was ready to run and was given no processor.
  double seconds;
  uint64_t memory_bytes;
  // For what it prints, and again for the growth of `bytes_on_disk`.
  uint64_t output_bytes;
  size_t threads;
  std::function<uint64_t()> bytes_on_disk = [] { return 0; };
};

struct ProgramRun {
  enum class Limit {
    kNone,
    kTime,
    kMemory,
    kProcesses,
    kOutput,
    kStarved,  // It was kept waiting for many times its time, and has not had that yet.
  };

  Limit limit = Limit::kNone;
  int status = 0;  // As a shell gives it: 128 plus the signal that ended the program, if one did.
  std::string out, err;
};

// Throws a std::system_error if the program cannot be started.
ProgramRun Supervise(const Supervision& supervision);

}  // namespace frustum
