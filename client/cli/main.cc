// frustum: the command line of the rendering service.
#include <cstdio>

#include "client/cli/failure.h"
#include "client/cli/flags/command_line.h"
#include "system/heap.h"

int main(int argc, char** argv) {
  namespace cli = frustum::cli;
  frustum::KeepFreedMemory(/*threads=*/8);
  frustum::PrepareHeapOfThread();
  try {
    const int status = cli::RunCommandLine(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      cli::BadInput("cannot write to standard output");
    return status;
  } catch (const std::exception& error) {
    std::fputs((cli::Printable(error.what()) + "\n").c_str(), stderr);
    const auto* failure = dynamic_cast<const cli::Failure*>(&error);
    return failure != nullptr ? failure->exit_status : cli::kExitServerFailed;
  }
}
