// DEFLATE (RFC 1951) for the residuals of a rendered image, which are runs of zeros and small
// numbers. Looking for no other matches is several times faster than zlib's or libdeflate's fastest
// level, and about as small. libdeflate could not be used in any case: its streams cannot be
// joined.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace frustum::server {

// Appends blocks that are not final, refer to nothing before them and end on a whole byte, so that
// such pieces can be made apart and joined. Requires at least one byte.
void AppendDeflated(std::span<const uint8_t> bytes, std::string& out);

}  // namespace frustum::server
