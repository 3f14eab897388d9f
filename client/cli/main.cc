// frustum: the command line of the rendering service.
#include <cstdio>

#include "client/cli/flags/command_line.h"
#include "client/cli/terminal.h"
#include "client/formats/files/failure.h"
#include "client/formats/files/input_guard.h"
#include "system/heap.h"
#include "system/interrupt.h"

int main(int argc, char** argv) {
  namespace client = frustum::client;
  frustum::KeepFreedMemory(/*threads=*/8);
  frustum::PrepareHeapOfThread();
  frustum::CleanUpOnInterrupt();
  const client::InputGuard guard;
  try {
    const int status = client::RunCommandLine(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      client::BadInput("cannot write to standard output");
    return status;
  } catch (const std::exception& error) {
    std::fputs((client::Printable(error.what()) + "\n").c_str(), stderr);
    const auto* failure = dynamic_cast<const client::Failure*>(&error);
    return failure != nullptr && failure->IsBadInput() ? client::kExitBadInput
                                                       : client::kExitServerFailed;
  }
}
