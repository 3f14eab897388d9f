#pragma once

#include "client/cli/commands/commands.h"
#include "client/web/limits.h"
#include "client/web/render/parameters.h"

namespace frustum::client {

struct ServeFlags {
  std::string listen = "127.0.0.1:8080";
  std::string assignment, token, token_file;
  std::vector<std::string> hosts;
  bool allow_unauthenticated = false, check_only = false, no_sandbox = false;
  web::Limits limits;
};

// Returns once it has been told to stop. Throws a Failure.
void RunServe(const CommonFlags& common, const ServeFlags& flags,
              std::vector<web::RenderParameter> render_parameters);

}  // namespace frustum::client
