#pragma once

#include <functional>
#include <map>

#include "client/web/http/gate.h"
#include "client/web/http/rate_limit.h"
#include "client/web/http/request_reader.h"
#include "client/web/http/routes.h"
#include "client/web/http/work_queue.h"
#include "client/web/limits.h"

namespace frustum::client::web {

// Decides from its head whether a request is answered, and has its route answer it in its lane.
// Only the network's thread uses it.
class Dispatcher {
 public:
  // A browser that asks for a page without the token gets `sign_in_page`.
  Dispatcher(const Routes& routes, const Gate& gate, const Limits& limits,
             std::string sign_in_page);

  // Lets the reader go on to the body. Throws an HttpError.
  const Route& Admit(RequestReader& reader);

  // Calls `on_reply` once, on any thread, after it has let go of the reader. Throws an HttpError
  // instead if the lane is full.
  void Answer(const Route& route, std::shared_ptr<RequestReader> reader,
              std::function<void(Reply)> on_reply);

 private:
  const Routes& routes_;
  const Gate& gate_;
  const size_t largest_upload_;
  const Route sign_in_;
  RateLimit uploads_;
  std::map<Lane, WorkQueue> queues_;
};

}  // namespace frustum::client::web
