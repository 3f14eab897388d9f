#pragma once

#include "client/cli/commands/serve.h"
#include "client/cli/flags/command.h"

namespace frustum::client {

// The program must have the command `render` by the time that this one runs.
void AddServeCommand(CLI::App& app, CommonFlags& common, ServeFlags& flags);

}  // namespace frustum::client
