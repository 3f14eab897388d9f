// The side of confined_jobs.h that runs in the job's own process.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "client/web/uploads/confined_jobs.h"

namespace frustum::client::web {

// A command of the command line, in the two steps between which the walls go up.
struct JobCommand {
  // Parses the job's flags and connects to the service. Throws a Failure.
  std::function<void(const Job&)> prepare;
  // Takes the scene file or the model. Throws a Failure.
  std::function<void(const std::string&)> run;
};

// Throws an HttpError if so many frames of so many pixels are past the limits.
void CheckSizeOfPictures(uint64_t pixels, int frames);

// Takes the arguments after kJobArgument. Ends the process with a JobStatus.
[[noreturn]] void RunJobProcess(const std::vector<std::string>& arguments,
                                const JobCommand& command);

}  // namespace frustum::client::web
