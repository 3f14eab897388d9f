// frustum serve: the pages and the HTTP routes, as one more client of the service.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "client/web/http/gate.h"
#include "client/web/http/server.h"
#include "client/web/render/parameters.h"
#include "client/web/uploads/scene_reader.h"

namespace frustum::client {
class Assignment;
}

namespace frustum::client::web {

struct SiteOptions {
  Limits limits;
  GateOptions gate;
  // Read for a self-check, or null.
  const Assignment* assignment = nullptr;
  // Whether there is nothing else: no playground, and no POST /v1/render.
  bool only_self_check = false;
  // For the playground to start with, or null. The client has its assets.
  std::shared_ptr<const LoadedScene> scene;
  std::vector<RenderParameter> render_parameters;
};

// Calls `on_ready`, and then answers requests until it is told to stop: see HttpServer::Run.
void Serve(HttpServer& server, Client& client, const ConfinedJobs& jobs, const SiteOptions& options,
           const std::function<void()>& on_ready);

}  // namespace frustum::client::web
