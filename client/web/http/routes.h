#pragma once

#include <functional>
#include <string>
#include <vector>

#include "client/web/http/message.h"

namespace frustum::client::web {

// Each kind of work has threads, a queue and limits of its own, so that none can starve another.
enum class Lane {
  kAtOnce,  // On the network's thread, so it must not wait for anything. Bodies up to 4 KiB.
  kHealth,  // Asks the service how it is, which must not wait behind others. The same bodies.
  kFrame,   // A call or two to the service, many times a second. Bodies up to 1 MiB.
  kModel,   // Reads an uploaded model or scene.
  kCheck,   // Grades a student's upload.
};

struct Route {
  std::string method;  // GET, which also answers HEAD, or POST, PUT or DELETE.
  std::string path;    // Matched exactly.
  Lane lane;
  // Called on several threads at once. It may throw an HttpError, or a Failure, which becomes 400
  // for bad input and else 503.
  std::function<Reply(const Request&)> answer;
  // May refuse a request before its body is read. It runs as in Lane::kAtOnce.
  std::function<void(const Request&)> check_head;
  // Whether it is served without the token.
  bool is_public = false;
};

class Routes {
 public:
  void Add(Route route);
  // A built-in file, whose type follows from its extension. Browsers keep it until it changes. It
  // is part of the program, and so is served without the token.
  void AddFile(const std::string& path, std::string content);
  // A page that is the same for everybody.
  void AddPage(const std::string& path, std::string html);

  // Throws an HttpError: 404 or 405.
  const Route& Find(const std::string& method, const std::string& path) const;

  const std::vector<Route>& all() const { return routes_; }

 private:
  std::vector<Route> routes_;
};

}  // namespace frustum::client::web
