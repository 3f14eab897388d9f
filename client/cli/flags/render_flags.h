#pragma once

#include "client/cli/commands/commands.h"
#include "client/cli/flags/command.h"

namespace frustum::client {

void AddRenderCommand(CLI::App& app, CommonFlags& common, RenderFlags& flags);

}  // namespace frustum::client
