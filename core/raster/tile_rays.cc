#include "core/raster/tile_rays.h"

#include "core/work/checkpoint.h"

namespace frustum {

void TileRays::Aim(const View& view, const Tile& tile) {
  const PixelRect& pixels = tile.drawable;
  for (int y = pixels.top; y <= pixels.bottom; ++y) {
    Checkpoint();
    const double ndc_y = view.grid.NdcY(y);
    for (int x = pixels.left; x <= pixels.right; ++x) {
      const std::optional<Ray> ray = view.sight.RayThrough(view.grid.NdcX(x), ndc_y);
      directions_[(y - tile.top) * kSide + x - tile.left] =
          ray ? ToFloats(TurnedAboutX(ray->direction)) : Float3{};
    }
  }
}

}  // namespace frustum
