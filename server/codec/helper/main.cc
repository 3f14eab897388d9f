// frustum-codec: converts images for frustumd, over the socket that is its standard input.
#include <unistd.h>

#include <cstdio>
#include <exception>

#include "server/codec/framing.h"
#include "server/codec/helper/convert.h"
#include "system/heap.h"
#include "system/memory_cap.h"

int main() {
  namespace server = frustum::server;
  if (!server::SendMessage(STDIN_FILENO, server::ConversionResponse())) {
    std::fputs("frustum-codec is started by frustumd, and is of no use by itself\n", stderr);
    return 2;
  }
  frustum::KeepFreedMemory();
  while (true) {
    server::ConversionRequest request;
    if (!server::ReceiveMessage(STDIN_FILENO, request)) return 0;
    server::ConversionResponse response;
    try {
      const frustum::MemoryCap cap(request.memory_bytes());
      *response.mutable_image() =
          request.has_encoding() ? server::EncodeFile(request) : server::DecodeFile(request);
    } catch (const std::bad_alloc&) {
      response.set_error("the codec ran out of memory");
      response.set_failure(server::ConversionResponse::FAILURE_CRASHED);
    } catch (const std::exception& error) {
      response.set_error(error.what());
    }
    if (!server::SendMessage(STDIN_FILENO, response)) return 0;
  }
}
