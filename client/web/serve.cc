#include "client/web/serve.h"

#include "client/web/api/openapi.h"
#include "client/web/check/check_routes.h"
#include "client/web/http/dispatcher.h"
#include "client/web/playground/playground.h"
#include "client/web/render/render_route.h"

namespace frustum::client::web {
namespace {

constexpr const char* kSiteStyle =
#include "client/formats/html/page.css.inc"
#include "client/web/pages/site.css.inc"
    ;
constexpr const char* kIcon =
#include "client/web/pages/icon.svg.inc"
    ;
constexpr const char* kSignInPage =
#include "client/web/pages/sign_in.html.inc"
    ;
constexpr const char* kSignInScript =
#include "client/web/pages/sign_in.js.inc"
    ;

void AddPublicRoutes(Client& client, const Gate& gate, const SiteOptions& options, Routes& routes) {
  routes.AddFile("/site.css", kSiteStyle);
  routes.AddFile("/icon.svg", kIcon);
  routes.AddFile("/sign_in.js", kSignInScript);
  routes.AddFile("/openapi.json",
                 OpenApiOf(options.render_parameters, !options.gate.tokens.empty()));
  routes.Add({.method = "POST",
              .path = "/session",
              .lane = Lane::kAtOnce,
              .answer = [&](const Request& request) { return gate.SignIn(request); },
              .is_public = true});
  const auto answer_health = [&](const Request&) {
    if (!client.CheckHealth({std::chrono::seconds(2)}).ok())
      throw HttpError(503, "the rendering service does not answer");
    return JsonReply("{\"status\":\"serving\"}\n");
  };
  routes.Add({.method = "GET",
              .path = "/healthz",
              .lane = Lane::kHealth,
              .answer = answer_health,
              .is_public = true});
}

std::vector<SiteLink> LinksOf(const SiteOptions& options) {
  if (options.assignment == nullptr) return {{"/", "Playground"}};
  if (options.only_self_check) return {{"/check", "Self-check"}};
  return {{"/check", "Self-check"}, {"/playground", "Playground"}};
}

}  // namespace

void Serve(HttpServer& server, Client& client, const ConfinedJobs& jobs, const SiteOptions& options,
           const std::function<void()>& on_ready) {
  const Gate gate(options.gate);
  SceneReader scenes(jobs, client);
  if (options.scene) {
    for (const auto& [asset, origin] : options.scene->origins) scenes.Pin(asset);
  }
  std::optional<SelfCheck> self_check;
  if (options.assignment != nullptr) {
    self_check.emplace(*options.assignment, client, jobs);
    // A student may open a test's own model in the playground, and close it again.
    for (const std::string& asset : options.assignment->Assets()) scenes.Pin(asset);
  }
  const Site site = {client, scenes, options.scene, LinksOf(options),
                     self_check ? "/playground" : "/"};

  Routes routes;
  AddPublicRoutes(client, gate, options, routes);
  self_check ? AddSelfCheck(*self_check, site, options.limits, routes) : AddLackOfSelfCheck(routes);
  if (!options.only_self_check) {
    AddRenderRoute(jobs, options.render_parameters, routes);
    AddPlayground(site, routes);
  }
  Dispatcher dispatcher(
      routes, gate, options.limits,
      HtmlOf({.title = "Sign in", .body = kSignInPage, .scripts = {"/sign_in.js"}}, {}));
  server.Run(dispatcher, on_ready);
}

}  // namespace frustum::client::web
