// The soft shadow of a broad light overhead. The scene is drawn from below, and each slab of
// heights is blurred by as much as its height spreads a shadow.
#pragma once

#include <optional>
#include <vector>

#include "core/pipeline/view.h"
#include "core/shade/light_tile.h"

namespace frustum {

// What a scene hides of the light, on a square of the floor. It does not depend on the camera.
class GroundShadow {
 public:
  explicit GroundShadow(const Scene& scene);

  // The shadow as one camera sees it. It fades out at the picture's border, which would otherwise
  // show as a cut on a page of the background's colour.
  class InView {
   public:
    InView(const GroundShadow& shadow, const View& view);

    bool Touches(const PixelRect& pixels) const { return bounds_.Touches(pixels); }

    // Lays it over the premultiplied colours of a tile with these pixels.
    void Darken(const PixelRect& pixels, LightTile& tile) const;

   private:
    // The column and row of the floor that a pixel shows, as (x, y) / w. It shows none unless w >
    // 0.
    Vector4 CellBehindLens(int x, int y) const;

    const GroundShadow& shadow_;
    const View& view_;
    const SampleGrid grid_;  // With samples in the middles of pixels.
    const float opacity_;
    const PixelRect picture_;
    PixelRect bounds_{};
    // From (x, y, 0, 1) of a pixel to (column, row, 0, 1) of the cells, over the point's clip w.
    Matrix4 cells_from_pixel_;
    Matrix4 cells_from_eye_;  // In its place behind a lens. z is the height above the floor.
  };

 private:
  static constexpr int kSide = 192;

  // Requires a place between the first and the last cell.
  float At(double column, double row) const;

  Matrix4 world_from_cells_;  // From (column, row, 0) to the middle of that cell.
  // The hidden share of the light in each cell, row by row. Empty if there is no shadow.
  std::vector<float> hidden_;
};

}  // namespace frustum
