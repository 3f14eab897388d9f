// Image files in memory, through OpenImageIO. Both functions throw std::runtime_error.
#pragma once

#include "server/codec/conversion.pb.h"

namespace frustum::server {

// Encodes raw pixels. The file has no time stamp or host name in it, so equal pixels give equal
// bytes.
v1::Image EncodeFile(const ConversionRequest& request);

// Decodes a file to raw bytes with up to four channels, not premultiplied. The format is left as
// the file's.
v1::Image DecodeFile(const ConversionRequest& request);

}  // namespace frustum::server
