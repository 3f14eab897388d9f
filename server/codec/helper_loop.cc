#include "server/codec/helper_loop.h"

#include <unistd.h>

#include <cstdio>
#include <exception>

#include "server/codec/framing.h"
#include "system/heap.h"
#include "system/memory_cap.h"

namespace frustum::server {

int ServeConversions(const char* program,
                     const std::function<v1::Image(const ConversionRequest&)>& convert) {
  if (!SendMessage(STDIN_FILENO, ConversionResponse())) {
    std::fprintf(stderr, "%s is started by frustumd, and is of no use by itself\n", program);
    return 2;
  }
  KeepFreedMemory();
  PrepareHeapOfThread();
  while (true) {
    ConversionRequest request;
    if (!ReceiveMessage(STDIN_FILENO, request)) return 0;
    ConversionResponse response;
    try {
      const MemoryCap cap(request.memory_bytes());
      *response.mutable_image() = convert(request);
    } catch (const std::bad_alloc&) {
      response.set_error("the codec ran out of memory");
      response.set_failure(ConversionResponse::FAILURE_CRASHED);
    } catch (const std::exception& error) {
      response.set_error(error.what());
    }
    if (!SendMessage(STDIN_FILENO, response)) return 0;
  }
}

}  // namespace frustum::server
