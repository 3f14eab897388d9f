// Anti-aliasing in which only coverage and depth are found for each sample. An opaque primitive is
// shaded once in each pixel, at the pixel's own sample or at the nearest point of it.
#pragma once

#include <deque>

#include "core/render/pass.h"
#include "core/render/transparency.h"
#include "core/shade/shared_shading.h"

namespace frustum {

// Behind a lens each sample is a ray of its own, and is shaded as one.
inline bool IsMultisampled(const Camera& camera, const RenderOptions& options) {
  return options.multisample && options.samples > 1 && !camera.optics;
}

// The passes of an anti-aliased frame.
struct SamplePasses {
  SamplePasses(const Scene& scene, const SceneTrees& trees, const Camera& camera,
               const RenderOptions& options, WorkMeter* meter);

  void AddTotals(FrameStats& stats) const;

  // Only if the frame IsMultisampled. It has the view that pixels are shaded in and, with a
  // z-buffer, finds the opaque faces of all samples.
  std::optional<Pass> whole_pixel;
  std::deque<Pass> samples;  // One for each, with all that `whole_pixel` does not find.
};

// What one thread needs for a frame that IsMultisampled. It is too large for the stack.
class Multisampler {
 public:
  explicit Multisampler(SamplePasses& passes);

  // The premultiplied mean of each pixel of a tile, or null if the tile has nothing but the
  // backdrop.
  const LightTile* Draw(int column, int row, const Backdrop& backdrop,
                        TransparentLayers& transparent, TileWork& work);

 private:
  SamplePasses& passes_;
  const size_t count_;
  const std::unique_ptr<Tile[]> tiles_;          // NOLINT(modernize-avoid-c-arrays)
  const std::unique_ptr<SampleLayer[]> layers_;  // NOLINT(modernize-avoid-c-arrays)
  TileShader shader_;
  std::optional<TileShader> sample_shader_;
  SampleList unshaded_;
};

}  // namespace frustum
