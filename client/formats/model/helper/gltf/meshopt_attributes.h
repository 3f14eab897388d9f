// Version 1 of the attribute bitstream in KHR_meshopt_compression, which Debian's meshoptimizer is
// too old to read.
#pragma once

#include <span>
#include <string_view>

namespace frustum::client::gltf {

inline bool IsVersion1Attributes(std::string_view stream) { return stream.starts_with('\xA1'); }

// Fills `out` with elements of `stride` bytes. Returns false if the stream is damaged. Requires a
// stride that is a multiple of 4, from 4 to 256.
bool DecodeVersion1Attributes(std::string_view stream, size_t stride, std::span<char> out);

}  // namespace frustum::client::gltf
