// frustum-decode: reads plain PNG and JPEG textures for frustumd. Unlike frustum-codec, it starts
// at once.
#include <stdexcept>

#include "server/codec/decoder/decoders.h"
#include "server/codec/helper_loop.h"

int main() {
  namespace server = frustum::server;
  return server::ServeConversions("frustum-decode", [](const server::ConversionRequest& request) {
    std::optional<frustum::v1::Image> raw = server::DecodePlainPng(request);
    if (!raw) raw = server::DecodePlainJpeg(request);
    if (!raw) throw std::runtime_error("it is not a plain PNG or JPEG file");
    return std::move(*raw);
  });
}
