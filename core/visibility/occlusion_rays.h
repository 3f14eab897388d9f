// Whether anything at all is in the way of some rays. Several packets go through the hierarchy
// together, so that each node is fetched once and the processor has their tests to overlap:
// Overbeck, Ramamoorthi and Mark, "Large Ray Packets for Real-time Whitted Ray Tracing" (2008).
#pragma once

#include <limits>
#include <span>

#include "core/visibility/ray_packet.h"

namespace frustum {

inline constexpr size_t kMostOcclusionPackets = 16;

// Sets `far` to kEndOfBlockedRay for each ray that meets a face from either side. It neither reads
// nor writes `primitive` and `every_hit`.
void TraceOcclusion(const SceneBvh& scene, std::span<RayPacket> packets, FrameStats& stats);

// Below every `near`, so that a blocked ray enters no more boxes.
inline constexpr float kEndOfBlockedRay = -std::numeric_limits<float>::infinity();

}  // namespace frustum
