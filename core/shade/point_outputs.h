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
  void WritePoint(const Tile& tile, int x, int y, Frame& frame) const;

  const View& view_;
  const OutputSet wanted_;
  const bool parallel_;
  std::optional<FlowMeter> flow_;

  const Instance* instance_ = nullptr;
  Matrix4 eye_from_model_, later_eye_from_model_;
  PrimitiveId primitive_ = kNoPrimitive;
  std::array<Vector4, 3> in_eye_, in_world_, in_later_eye_, uvs_;
};

}  // namespace frustum
