#pragma once

namespace frustum::client {

// Parses the arguments and runs their command. Returns the exit status, or throws a Failure.
int RunCommandLine(int argc, char** argv);

}  // namespace frustum::client
