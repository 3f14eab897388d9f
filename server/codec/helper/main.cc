// frustum-codec: converts images for frustumd, over the socket that is its standard input.
#include <unistd.h>

#include <cstdio>
#include <exception>

#include "server/codec/framing.h"
#include "server/codec/helper/convert.h"
#include "server/heap.h"

int main() {
  namespace server = frustum::server;
  if (!server::SendMessage(STDIN_FILENO, server::ConversionResponse())) {
    std::fputs("frustum-codec is started by frustumd, and is of no use by itself\n", stderr);
    return 2;
  }
  server::KeepFreedMemory();
  while (true) {
    server::ConversionRequest request;
    if (!server::ReceiveMessage(STDIN_FILENO, request)) return 0;
    server::ConversionResponse response;
    try {
      *response.mutable_image() = request.has_encoding()
                                      ? server::EncodeFile(request.image(), request.encoding())
                                      : server::DecodeFile(request.image(), request.max_side());
    } catch (const std::exception& error) {
      response.set_error(error.what());
    }
    if (!server::SendMessage(STDIN_FILENO, response)) return 0;
  }
}
