#include "core/render/tile_loop.h"

#include <tbb/task_arena.h>

#include "core/raster/screen_bounds.h"

namespace frustum {
namespace {

// Waking a thread, and moving the frame's memory to its cache, takes as long as filling about so
// many samples with one colour.
constexpr uint64_t kWorkWorthSharing = 500'000;

// A rough guess at a frame's work, in samples filled with one colour. It stops counting at
// kWorkWorthSharing.
uint64_t WorkOf(const View& view) {
  constexpr uint64_t kPerPrimitive = 500;
  constexpr uint64_t kPerShadedSample = 8;
  const RenderOptions& options = view.options;
  if (!UsesZBuffer(options.visibility) || options.samples > 1 || options.srgb ||
      view.scene.HasTransparentFaces() || view.scene.HasShadows() || options.photograph ||
      options.outputs.Has(Output::kFloatColor) || !(options.outputs & kPointOutputs).Empty())
    return kWorkWorthSharing;
  const bool only_color = (options.outputs & kSurfaceOutputs).Without(Output::kColor).Empty();
  uint64_t work = view.window.Area() / 8 + kPerPrimitive * view.scene.PrimitiveCount();
  for (const Instance& instance : view.scene.instances()) {
    if (work >= kWorkWorthSharing) break;
    if (const auto bounds =
            ProjectBox(instance.mesh->box(), view.Place(instance).clip_from_model, view.grid))
      work += bounds->pixels.Area() *
              (only_color && instance.HasOneColorUnder(options.shading) ? 1 : kPerShadedSample);
  }
  return work;
}

}  // namespace

int ThreadsFor(const View& view) {
  if (WorkOf(view) < kWorkWorthSharing) return 1;
  return std::min(tbb::this_task_arena::max_concurrency(), TileGrid{view.window}.Count());
}

}  // namespace frustum
