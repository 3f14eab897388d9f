#pragma once

#include <functional>

#include "server/codec/conversion.pb.h"

namespace frustum::server {

// All that a helper program does: answers frustumd, over the socket that is its standard input,
// until that closes. What `convert` throws becomes the reply's error. Returns the exit status.
int ServeConversions(const char* program,
                     const std::function<v1::Image(const ConversionRequest&)>& convert);

}  // namespace frustum::server
