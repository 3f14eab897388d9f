#include "client/web/http/routes.h"

#include "client/formats/files/failure.h"
#include "frustum/contract.h"

namespace frustum::client::web {
namespace {

Route RouteOfFixed(const std::string& path, Reply reply) {
  const std::string tag = '"' + AssetName(reply.body).substr(0, 32) + '"';
  reply.headers = {{"ETag", tag}, {"Cache-Control", "private, no-cache"}};
  return {"GET", path, Lane::kAtOnce, [tag, reply = std::move(reply)](const Request& request) {
            const bool is_kept =
                request.Header("if-none-match").value_or("").find(tag) != std::string::npos;
            return is_kept ? Reply{.status = 304, .headers = reply.headers} : reply;
          }};
}

}  // namespace

void Routes::Add(Route route) { routes_.push_back(std::move(route)); }

void Routes::AddFile(const std::string& path, std::string content) {
  Add(RouteOfFixed(path, {.content_type = ContentTypeOf(path), .body = std::move(content)}));
  routes_.back().is_public = true;
}

void Routes::AddPage(const std::string& path, std::string html) {
  Add(RouteOfFixed(path, HtmlReply(std::move(html))));
}

const Route& Routes::Find(const std::string& method, const std::string& path) const {
  std::string allowed;
  for (const Route& route : routes_) {
    if (route.path != path) continue;
    if (route.method == (method == "HEAD" ? "GET" : method)) return route;
    allowed += (allowed.empty() ? "" : ", ") + (route.method == "GET" ? "GET, HEAD" : route.method);
  }
  if (allowed.empty())
    throw HttpError(404,
                    fmt::format("there is no {}; /openapi.json lists the routes", Quoted(path)));
  throw HttpError(405, fmt::format("{} takes {}, and not {}", path, allowed, Quoted(method)), "",
                  {{"Allow", allowed}});
}

}  // namespace frustum::client::web
