#include "core/shade/resolve.h"

#include <algorithm>

namespace frustum {
namespace {

template <typename T>
void Fill(const Frame& frame, const PixelRect& pixels, T value, std::span<T> buffer) {
  if (buffer.empty() || pixels.Empty()) return;
  for (int y = pixels.top; y < pixels.bottom; ++y) {
    std::fill_n(&buffer[frame.IndexOf(pixels.left, y)], pixels.Width(), value);
  }
}

}  // namespace

void FillBackground(const View& view, const PixelRect& pixels, Frame& frame) {
  if (view.options.outputs.color)
    Fill(frame, pixels, PackColor(view.scene.background, view.scene.background_alpha),
         frame.color.pixels());
  Fill(frame, pixels, kNoDistance, frame.depth.pixels());
  Fill(frame, pixels, kNoPixelId, frame.ids.pixels());
  Fill(frame, pixels, Float3{}, frame.normals.pixels());
}

void ResolveDepth(const Tile& tile, const SampleGrid& grid, Frame& frame) {
  const PixelRect& pixels = tile.pixels;
  for (int y = pixels.top; y < pixels.bottom; ++y) {
    float* out = &frame.depth.pixels()[frame.IndexOf(pixels.left, y)];
    for (int x = pixels.left; x < pixels.right; ++x) {
      const int i = Tile::SampleIndex(x - tile.left, y - tile.top);
      *out++ = tile.primitive[i] == kNoPrimitive ? kNoDistance : grid.Distance(x, y, tile.depth[i]);
    }
  }
}

void ResolveIds(const Tile& tile, const Scene& scene, Frame& frame) {
  const PixelRect& pixels = tile.pixels;
  const Instance* instance = nullptr;
  for (int y = pixels.top; y < pixels.bottom; ++y) {
    PixelId* out = &frame.ids.pixels()[frame.IndexOf(pixels.left, y)];
    for (int x = pixels.left; x < pixels.right; ++x, ++out) {
      const PrimitiveId primitive = tile.primitive[Tile::SampleIndex(x - tile.left, y - tile.top)];
      if (primitive == kNoPrimitive) {
        *out = kNoPixelId;
        continue;
      }
      if (instance == nullptr || !instance->Has(primitive)) instance = &scene.InstanceOf(primitive);
      *out = IdOf(*instance, primitive);
    }
  }
}

}  // namespace frustum
