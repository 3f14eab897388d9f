#include "core/shade/resolve.h"

#include "core/shade/lens_depth.h"

namespace frustum {
namespace {

void ResolveDepth(const Tile& tile, const View& view, Frame& frame) {
  if (tile.rays != nullptr) return ResolveDepthBehindLens(view, tile, frame);
  const SampleGrid& grid = view.grid;
  const PixelRect& pixels = tile.pixels;
  for (int y = pixels.top; y < pixels.bottom; ++y) {
    float* out = &frame.Pixels<Output::kDepth>()[frame.IndexOf(pixels.left, y)];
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
    PixelId* out = &frame.Pixels<Output::kIds>()[frame.IndexOf(pixels.left, y)];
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

}  // namespace

WordRows RowsOf(const OutputSpec& spec, const PixelRect& pixels, Frame& frame) {
  static_assert(Tile::kSamples <= kMostRgbWords);
  const size_t words = spec.WordsPerPixel();
  const bool is_rgb = frame.IsRgb(spec.output);
  const size_t first = frame.IndexOf(pixels.left, pixels.top) * frame.BytesPerPixel(spec);
  return {&frame.Bytes(spec.output)[first], words * frame.window.Width(), words * pixels.Width(),
          static_cast<size_t>(pixels.Height()), is_rgb};
}

void FillBackground(const View& view, const PixelRect& pixels, Frame& frame) {
  if (pixels.Empty()) return;
  (view.options.outputs & kSurfaceOutputs).ForEach([&](const OutputSpec& spec) {
    StreamFill(EmptyWord(spec, view.scene), RowsOf(spec, pixels, frame));
  });
}

void ResolveVisibility(const View& view, const Tile& tile, Frame& frame) {
  if (view.options.outputs.Has(Output::kDepth)) ResolveDepth(tile, view, frame);
  if (view.options.outputs.Has(Output::kIds)) ResolveIds(tile, view.scene, frame);
}

void ResolveShaded(const OutputSpec& spec, const Tile& tile, const uint32_t* words, Frame& frame) {
  StreamCopy(words, spec.WordsPerPixel() * Tile::kSide, RowsOf(spec, tile.pixels, frame));
}

}  // namespace frustum
