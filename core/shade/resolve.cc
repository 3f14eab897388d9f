#include "core/shade/resolve.h"

#include <bit>

#include "core/shade/streaming.h"

namespace frustum {
namespace {

template <typename T>
WordRows RowsOf(const Frame& frame, const PixelRect& pixels, std::span<T> buffer) {
  constexpr size_t kWords = sizeof(T) / 4;
  return {&buffer[frame.IndexOf(pixels.left, pixels.top)], kWords * frame.window.Width(),
          kWords * pixels.Width(), static_cast<size_t>(pixels.Height())};
}

// Requires a value whose 32-bit words are all the same.
template <typename T>
void Fill(const Frame& frame, const PixelRect& pixels, T value, std::span<T> buffer) {
  if (buffer.empty() || pixels.Empty()) return;
  StreamFill(std::bit_cast<std::array<uint32_t, sizeof(T) / 4>>(value)[0],
             RowsOf(frame, pixels, buffer));
}

}  // namespace

void ResolveColors(const Tile& tile, const ColorTile& colors, Frame& frame) {
  StreamCopy(colors.data(), Tile::kSide, RowsOf(frame, tile.pixels, frame.color.pixels()));
}

void ResolveNormals(const Tile& tile, const NormalTile& normals, Frame& frame) {
  StreamCopy(reinterpret_cast<const uint32_t*>(normals.data()), 3 * size_t{Tile::kSide},
             RowsOf(frame, tile.pixels, frame.normals.pixels()));
}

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
