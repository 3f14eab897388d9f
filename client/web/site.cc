#include "client/web/site.h"

#include "client/formats/scene/served.h"

namespace frustum::client::web {

void CheckCall(const Status& status) {
  if (BlamesTheRequest(status)) throw HttpError(400, status.message, status.field);
  if (status.code == grpc::RESOURCE_EXHAUSTED) throw HttpError(503, status.message, status.field);
  if (status.code == grpc::DEADLINE_EXCEEDED)
    throw HttpError(503, "the rendering service has not answered in time");
  // Other messages name the service's address, and so go to the log.
  CheckServed(status);
}

}  // namespace frustum::client::web
