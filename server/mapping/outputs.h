// The `outputs` field of a request. Each row of kOutputs is tied to its wire field by name.
#pragma once

#include <span>
#include <vector>

#include "server/codec/frame_encoder.h"

namespace frustum::server {

inline constexpr size_t kMaxPixelsInOneReply = size_t{8192} * 8192;
// Protobuf limits a message to 2 GiB, and a file can be a little larger than its pixels.
inline constexpr size_t kMostRawBytesInOneReply = size_t{1900} << 20;

// Checks the outputs for images of this size, and returns them in the order of kOutputs. There are
// none only if objects alone are asked for. `has_alpha` is whether the background is transparent.
std::vector<RequestedOutput> ToOutputs(const v1::Outputs& wire, const PixelRect& image,
                                       bool has_alpha);

// Refuses an output whose file cannot number so many nodes.
void CheckNodesFit(std::span<const RequestedOutput> outputs, size_t nodes);

// What the renderer must fill for these outputs to be encoded.
OutputSet BuffersOf(std::span<const RequestedOutput> outputs);

size_t RawBytesPerPixel(std::span<const RequestedOutput> outputs);

// Whether any is in a format that cannot be written in strips.
bool AnyWrittenWhole(std::span<const RequestedOutput> outputs);

}  // namespace frustum::server
