// How outputs that are numbers, such as depths and normals, become pictures.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "core/pipeline/pixels.h"
#include "core/scene/vertex.h"

namespace frustum {

// The distances that a picture of the depth runs between.
struct DepthRange {
  float nearest = 0, farthest = 1;
};

// What a picture of one pixel needs to know about its whole frame.
struct PictureScale {
  double depth_steps_per_unit = 1;
  DepthRange depth_range;
};

inline constexpr double kMostDepthSteps = 65535;

// The depth as a 16-bit integer, or 0 if there is none or it does not fit.
inline uint32_t StepsOfDepth(float depth, const PictureScale& scale) {
  const double steps = std::nearbyint(depth * scale.depth_steps_per_unit);
  return steps >= 1 && steps <= kMostDepthSteps ? static_cast<uint32_t>(steps) : 0;
}

inline constexpr size_t kMostNodesInPicture = 65535;

// The node's number plus 1, which leaves 0 for no node. Requires at most kMostNodesInPicture nodes.
inline uint32_t GreyOfId(const PixelId& id, const PictureScale& /*scale*/) { return id.node + 1; }

// From white at the nearest depth to dark grey at the farthest, which leaves black for no depth.
inline Rgba8 ColorOfDepth(float depth, const PictureScale& scale) {
  constexpr double kDimmingOfFarthest = 0.85;
  if (depth == kNoDistance) return PackColor({});
  const auto [nearest, farthest] = scale.depth_range;
  // The least span keeps a surface that faces the eye squarely of one shade, whatever the rounding.
  const double span = std::max<double>(farthest - nearest, 1e-3 * std::abs(farthest) + 1e-30);
  const double grey = 1 - kDimmingOfFarthest * std::clamp((depth - nearest) / span, 0.0, 1.0);
  return PackColor({grey, grey, grey});
}

// (n + 1) / 2, as a normal map has it.
inline Rgba8 ColorOfNormal(const Float3& normal, const PictureScale& /*scale*/) {
  return PackColor(0.5 * (ToVector(normal) + Vector3{1, 1, 1}));
}

// Black for 0, and then blue, green, yellow, red and white as the count doubles up to 64.
inline Rgba8 HeatColor(int32_t overdraw, const PictureScale& /*scale*/) {
  // The colours of the counts 1, 2, 4, 8, 16, 32 and 64.
  static constexpr std::array<Vector3, 7> kRamp = {{{0.1, 0.15, 0.55},
                                                    {0.1, 0.5, 0.85},
                                                    {0.2, 0.75, 0.35},
                                                    {0.95, 0.9, 0.2},
                                                    {1, 0.55, 0.1},
                                                    {0.9, 0.1, 0.1},
                                                    {1, 1, 1}}};
  if (overdraw <= 0) return PackColor({});
  const size_t step = std::bit_width(static_cast<uint32_t>(overdraw)) - 1;
  if (step + 1 >= kRamp.size()) return PackColor(kRamp.back());
  const double t = static_cast<double>(overdraw) / (1 << step) - 1;
  return PackColor(kRamp[step] + t * (kRamp[step + 1] - kRamp[step]));
}

}  // namespace frustum
