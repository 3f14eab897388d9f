// frustum-codec: converts images for frustumd.
#include "server/codec/helper/convert.h"
#include "server/codec/helper_loop.h"

int main() {
  namespace server = frustum::server;
  return server::ServeConversions("frustum-codec", [](const server::ConversionRequest& request) {
    return request.has_encoding() ? server::EncodeFile(request) : server::DecodeFile(request);
  });
}
