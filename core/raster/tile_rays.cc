#include "core/raster/tile_rays.h"

#include "core/viewing/optics.h"
#include "core/work/checkpoint.h"

namespace frustum {

void TileRays::Aim(const View& view, const Tile& tile) {
  const PixelRect& pixels = tile.drawable;
  const int count = pixels.Width() + 1;
  std::array<double, kSide> ndc_x;
  for (int i = 0; i < count; ++i) ndc_x[i] = view.grid.NdcX(pixels.left + i);
  std::array<std::optional<PlanePoint>, kSide> images;
  std::array<Vector3, kSide> rays;
  for (int y = pixels.top; y <= pixels.bottom; ++y) {
    Checkpoint();
    const double ndc_y = view.grid.NdcY(y);
    for (int i = 0; i < count; ++i) images[i] = view.sight.ImagePointAt(ndc_x[i], ndc_y);
    view.sight.optics()->RaysOf(std::span(images).first(count), rays);
    std::transform(rays.begin(), rays.begin() + count,
                   &directions_[(y - tile.top) * kSide + pixels.left - tile.left], ToFloats);
  }
}

}  // namespace frustum
