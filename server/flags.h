// The server's settings, from its command line and its environment.
#pragma once

#include <variant>

#include "server/config.h"

namespace frustum::server {

// The settings or, after printing help or a complaint, the status to exit with.
std::variant<ServerConfig, int> ReadSettings(int argc, char** argv);

}  // namespace frustum::server
