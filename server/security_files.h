// Tokens and certificates, which are read at the start and again on SIGHUP.
#pragma once

#include <string>
#include <vector>

#include "server/config.h"

namespace frustum::server {

// Each throws std::invalid_argument with the flag, the file and what is wrong with it.

// Those of the file and the flag together. Empty only if neither was given.
std::vector<std::string> ReadTokens(const SecuritySources& sources);

// Empty if no certificate was given. A certificate that has expired is not refused.
TlsPem ReadTls(const SecuritySources& sources);

}  // namespace frustum::server
