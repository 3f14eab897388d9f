// The rays of any camera, from nothing but its matrices.
#pragma once

#include "core/pipeline/view.h"
#include "core/visibility/ray_packet.h"

namespace frustum {

class CameraRays {
 public:
  CameraRays(const View& view, const SceneBvh& scene);

  // The rays of the 4 x 4 pixels from (left, top), row by row, between the near and far planes.
  void Aim(int left, int top, RayPacket& rays) const;

  // The depths that a rasterizer would have at the hits of those rays.
  RayPacket::PerRay<float> DepthsOf(int left, int top, const RayPacket& rays) const;

  // The faces to leave out, as TracePacket names them.
  RayCulling cull() const { return cull_; }

 private:
  // A vector that is a linear function of the pixel.
  struct OverPixels {
    Vector3 At(int x, int y) const { return at_origin + x * per_column + y * per_row; }

    Vector3 at_origin, per_column, per_row;
  };

  std::pair<double, double> RangeAt(int x, int y) const;

  const double depth_origin_;
  const bool parallel_;
  // Along a ray, clip z is z_.At(pixel).x + t z_.At(pixel).y and clip w is w_at_start_ + t w_rate_.
  OverPixels start_, direction_, z_;
  double w_at_start_, w_rate_;
  RayCulling cull_;
  // What differs from ray to ray in a packet, and is the same in every packet.
  std::array<RayPacket::PerRay<float>, 3> start_steps_, direction_steps_;
  // The range of t that every ray has. Not set if the near and far planes are tilted.
  std::optional<std::pair<double, double>> range_of_all_;
};

}  // namespace frustum
