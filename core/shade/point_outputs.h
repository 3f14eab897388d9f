// The kPointOutputs. They come in doubles from a sample's primitive and its line of sight, and not
// from its depth. So they hold for every camera and method, and however far from the origin.
#pragma once

#include <array>
#include <optional>

#include "core/pipeline/flow.h"
#include "core/pipeline/frame.h"
#include "core/raster/tile.h"

namespace frustum {

// For one thread. It keeps the last primitive's corners, which the next sample often shares.
class PointOutputs {
 public:
  explicit PointOutputs(const View& view);

  // Writes those that the view asks for, in all the pixels of a tile that is not blank.
  void Write(const Tile& tile, Frame& frame);

 private:
  void Fetch(PrimitiveId primitive);
  Vector3 BarycentricsAt(const Tile& tile, int x, int y) const;
  double DistanceOf(Vector3 in_eye, int x, int y) const;
  void WritePoint(const Tile& tile, int x, int y, Frame& frame) const;

  const View& view_;
  const OutputSet wanted_;
  const bool parallel_;
  // Without a lens: to (x w, y w, 0, w), where the sample of each pixel is at whole x and y.
  const Matrix4 screen_from_eye_;
  const Vector3 eye_;  // Where the rays start in eye space, unless they are parallel.
  std::optional<FlowMeter> flow_;

  const Instance* instance_ = nullptr;
  Matrix4 eye_from_model_, later_eye_from_model_;
  PrimitiveId primitive_ = kNoPrimitive;
  std::array<Vector4, 3> in_eye_, on_screen_, in_world_, in_later_eye_, uvs_;
};

}  // namespace frustum
