#include "core/render/multisampler.h"

#include "core/work/checkpoint.h"

namespace frustum {

SamplePasses::SamplePasses(const Scene& scene, const SceneTrees& trees, const Camera& camera,
                           const RenderOptions& options, WorkMeter* meter) {
  const bool at_once =
      IsMultisampled(camera, options) && options.depth_test && UsesZBuffer(options.visibility);
  if (IsMultisampled(camera, options)) {
    RenderOptions pixel = options;
    pixel.samples_at_once = std::exchange(pixel.samples, 1);
    whole_pixel.emplace(scene, trees, camera, pixel, meter,
                        Pass::Parts{.opaque_faces = at_once, .rest = false});
  }
  RenderOptions shifted = options;
  for (const SampleOffset offset : SamplePattern(options.samples)) {
    shifted.sample_offset = offset;
    samples.emplace_back(scene, trees, camera, shifted, meter,
                         Pass::Parts{.opaque_faces = !at_once, .rest = true});
  }
}

void SamplePasses::AddTotals(FrameStats& stats) const {
  if (whole_pixel) whole_pixel->AddTotals(stats);
  for (const Pass& pass : samples) pass.AddTotals(stats);
}

// NOLINTBEGIN(modernize-avoid-c-arrays): a vector would clear its megabytes.
Multisampler::Multisampler(SamplePasses& passes)
    : passes_(passes),
      count_(passes.samples.size()),
      tiles_(std::make_unique_for_overwrite<Tile[]>(count_)),
      layers_(std::make_unique_for_overwrite<SampleLayer[]>(count_)),
      shader_(passes.whole_pixel->view(), passes.whole_pixel->shadow_casters()) {}
// NOLINTEND(modernize-avoid-c-arrays)

const LightTile* Multisampler::Draw(int column, int row, const Backdrop& backdrop,
                                    TransparentLayers& transparent, TileWork& work) {
  const std::span tiles(tiles_.get(), count_);
  const std::span layers(layers_.get(), count_);
  passes_.whole_pixel->FillSamples(column, row, tiles, work);
  std::array<DepthPeeler*, kMostSamples> peelers{};
  bool has_opaque = false;
  bool has_transparent = false;
  for (size_t k = 0; k < count_; ++k) {
    passes_.samples[k].AddTo(tiles[k], work);
    peelers[k] = passes_.samples[k].PeelerFor(tiles[k]);
    has_opaque = has_opaque || !tiles[k].blank;
    has_transparent = has_transparent || peelers[k] != nullptr;
  }
  if (!has_opaque && !has_transparent) return nullptr;

  for (size_t k = 0; k < count_; ++k) {
    Checkpoint();
    const int covered = layers[k].TakePrimitivesOf(tiles[k]);
    work.stats.samples_covered += covered;
    if (covered > 0 && k == 0) shader_.Shade(tiles[0], layers[0].light);
    for (int place = 0; covered > 0 && k > 0 && place < Tile::kSamples;) {
      place = ListUnshaded(layers.first(k + 1), place, unshaded_);
      shader_.ShadeSamples(tiles[k], unshaded_, layers[k].light);
    }
  }
  if (!has_transparent) {
    ShareAndAverage(layers, backdrop);
    return &layers[0].light;
  }

  // Transparent faces are shaded for each sample, which smooths the edges of cutouts too.
  ShareShading(layers, backdrop);
  for (size_t k = 0; k < count_; ++k) {
    if (peelers[k] == nullptr) continue;
    const Pass& pass = passes_.samples[k];
    transparent.Blend(tiles[k], *peelers[k],
                      sample_shader_.emplace(pass.view(), pass.shadow_casters()), work,
                      layers[k].light);
  }
  AverageLayers(layers);
  return &layers[0].light;
}

}  // namespace frustum
