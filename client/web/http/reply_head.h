#pragma once

#include <string>

#include "client/web/http/message.h"

namespace frustum::client::web {

// A Content-Security-Policy by which a page loads and runs only this server's own files. Each
// argument is a further source.
std::string ContentPolicy(const std::string& script = {}, const std::string& style = {});

// The status line and the headers, the default ones included, with the empty line after them.
std::string HeadOf(const Reply& reply, uint64_t body_bytes, bool keeps_alive);

}  // namespace frustum::client::web
