// Behind a lens, edges are curves and no rasterizer applies. Each sample is traced as its own ray.
#pragma once

#include <functional>

#include "core/visibility/method.h"
#include "core/visibility/ray_packet.h"

namespace frustum {

// Safe to use from many threads.
class LensTracer {
 public:
  enum class Hits { kNearest, kAll };
  // Takes a pixel of the image, and a depth as Tile has it.
  using Visit = std::function<void(int x, int y, float depth, PrimitiveId primitive)>;

  // Requires a view with a lens.
  LensTracer(const View& view, const SceneBvh& scene);

  bool Touches(const Tile& tile) const {
    return tile.rays != nullptr && !Intersect(tile.drawable, scene_pixels_).Empty();
  }

  // Visits the hits of the tile's rays in `pixels`, in no fixed order. May throw TooMuchWork.
  void Trace(const Tile& tile, const PixelRect& pixels, Hits hits, FrameStats& stats,
             const Visit& visit) const;

 private:
  // Aims the packet at the 4 x 4 pixels from (left, top), less those outside `pixels`. Returns, for
  // each ray, its depth times its t, which is the same for all its points.
  RayPacket::PerRay<double> Aim(const Tile& tile, int left, int top, const PixelRect& pixels,
                                RayPacket& packet) const;

  const View& view_;
  const SceneBvh& scene_;
  PixelRect scene_pixels_;
  Matrix4 scene_from_camera_;  // For directions, which stay about as long.
  double t_per_unit_;          // Of distance in eye space.
};

// The visibility method of a view with a lens.
std::unique_ptr<VisibilityMethod> MakeLensCaster(const View& view, const SceneBvh& scene);

}  // namespace frustum
