#include "client/web/http/dispatcher.h"

#include <algorithm>

#include "client/formats/files/failure.h"
#include "client/formats/files/input_guard.h"
#include "client/web/log.h"
#include "system/allowance.h"

namespace frustum::client::web {
namespace {

bool IsUpload(Lane lane) { return lane == Lane::kModel || lane == Lane::kCheck; }

// Only an HttpError or bad input is told to the caller. Other messages may name this machine's
// files and its neighbours, and go to the log.
Reply ReplyOf(const Route& route, RequestReader& reader) {
  // The guard would remember every file that any request has had read.
  const InputGuard::Pause pause;
  Request& request = reader.request();
  try {
    if (route.lane != Lane::kAtOnce) request.CheckStillWanted();
    request.body = reader.body().Bytes();
    return route.answer(request);
  } catch (const HttpError& error) {
    return ErrorReply(error);
  } catch (const Failure& failure) {
    if (failure.IsBadInput()) return ErrorReply({400, failure.what()});
    Log(fmt::format("{}: {}", route.path, failure.what()));
    return ErrorReply({503, "the rendering service has failed; try again in a moment"});
  } catch (const std::exception& error) {
    Log(fmt::format("{}: {}", route.path, error.what()));
    return ErrorReply({500, "the server has failed; its log says why"});
  }
}

}  // namespace

Dispatcher::Dispatcher(const Routes& routes, const Gate& gate, const Limits& limits,
                       std::string sign_in_page)
    : routes_(routes),
      gate_(gate),
      largest_upload_(static_cast<size_t>(limits.upload_mib) << 20),
      sign_in_{.lane = Lane::kAtOnce,
               .answer =
                   [page = std::move(sign_in_page)](const Request&) {
                     Reply reply = HtmlReply(page);
                     reply.status = 401;
                     reply.headers = Gate::TokenError().headers;
                     return reply;
                   }},
      uploads_(limits.rate) {
  const Allowance allowance = ReadAllowance();
  // Frames and checks mostly wait for the service. Each model may take its whole limit of memory.
  const int waiting_threads = std::clamp(2 * allowance.processors, 4, 32);
  const auto models_that_fit = static_cast<int>((allowance.memory_bytes >> 21) / limits.memory_mib);
  // It needs no token, so a stranger could fill a shorter queue and make the server look down.
  queues_.try_emplace(Lane::kHealth, 1, limits.connections + 1);
  queues_.try_emplace(Lane::kFrame, waiting_threads, limits.open_requests);
  queues_.try_emplace(Lane::kCheck, waiting_threads, limits.open_requests);
  queues_.try_emplace(Lane::kModel, std::clamp(models_that_fit, 1, waiting_threads),
                      limits.open_requests);
}

const Route& Dispatcher::Admit(RequestReader& reader) {
  const Request& request = reader.request();
  gate_.CheckSource(request);
  const Route& route = routes_.Find(request.method, request.path);
  if (!route.is_public && !gate_.IsSignedIn(request)) {
    if (request.method != "GET" || !request.Header("accept").value_or("").starts_with("text/html"))
      throw Gate::TokenError();
    reader.ExpectBody(0);
    return sign_in_;
  }
  if (route.check_head) route.check_head(request);
  reader.ExpectBody(IsUpload(route.lane)         ? largest_upload_
                    : route.lane == Lane::kFrame ? kLargestFrameRequest
                                                 : kLargestForm);
  if (route.lane != Lane::kAtOnce) queues_.at(route.lane).CheckRoom();
  if (IsUpload(route.lane)) uploads_.Take(request.address, RateLimit::Clock::now());
  return route;
}

void Dispatcher::Answer(const Route& route, std::shared_ptr<RequestReader> reader,
                        std::function<void(Reply)> on_reply) {
  const std::string address = reader->request().address;
  auto work = [&route, address, reader = std::move(reader), on_reply = std::move(on_reply),
               start = std::chrono::steady_clock::now()]() mutable {
    Reply reply = ReplyOf(route, *reader);
    const size_t bytes = reader->body().size();
    reader.reset();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    if (IsUpload(route.lane))
      Log(fmt::format("{} {} {} {} bytes: {} in {:.3f} s", address, route.method, route.path, bytes,
                      reply.status, taken.count()));
    on_reply(std::move(reply));
  };
  route.lane == Lane::kAtOnce ? work() : queues_.at(route.lane).Add(address, std::move(work));
}

}  // namespace frustum::client::web
