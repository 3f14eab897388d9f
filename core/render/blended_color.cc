#include "core/render/blended_color.h"

#include <deque>

#include "core/math/gamma.h"
#include "core/pipeline/photograph.h"
#include "core/render/ground_shadow.h"
#include "core/render/pass.h"
#include "core/render/tile_loop.h"
#include "core/render/transparency.h"
#include "core/shade/resolve.h"
#include "core/shade/sample_sum.h"
#include "core/shade/streaming.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

// Direct3D's standard patterns, in sixteenths of a pixel. No two samples share a row or a column.
std::vector<std::array<int, 2>> SampleOffsets(int samples) {
  if (samples == 1) return {{0, 0}};
  if (samples == 4) return {{-2, -6}, {6, -2}, {-6, 2}, {2, 6}};
  return {{1, 1},  {-1, -3}, {-3, 2},  {4, -1}, {-5, -2}, {2, 5},  {5, 3}, {3, -5},
          {-2, 6}, {0, -7},  {-4, -6}, {-6, 4}, {-8, 0},  {7, -4}, {6, 7}, {-7, -8}};
}

// What one thread needs to take a tile through all the passes.
class TileBlender {
 public:
  // `ground` may be null.
  TileBlender(std::deque<Pass>& passes, const GroundShadow::InView* ground, Frame& frame)
      : passes_(passes), view_(passes[0].view()), ground_(ground), frame_(frame) {
    const auto alpha = static_cast<float>(view_.scene.background_alpha);
    const double most = IsFloat() ? kBrightestFloatColor : 1;
    const auto level = [&](double c) { return static_cast<float>(std::min(c, most)); };
    const Vector3 color = view_.scene.background;
    clear_ = {level(color.x), level(color.y), level(color.z)};
    background_ = {alpha * clear_[0], alpha * clear_[1], alpha * clear_[2], alpha};
    format_ = {view_.options.samples, view_.options.srgb, SumOfBackground(view_.options.samples),
               Pack(clear_, alpha)};
  }

  void Draw(int column, int row, TileWork& work) {
    const PixelRect pixels = TileGrid{view_.window}.PixelsOf(column, row);
    const bool has_backdrop = PaintBackdrop(pixels);
    int blank = 0;
    for (Pass& pass : passes_) {
      Checkpoint();
      pass.Fill(column, row, tile_, work);
      DepthPeeler* peeler = pass.PeelerFor(tile_);
      if (tile_.blank && peeler == nullptr && !has_backdrop && &pass == &passes_[blank]) {
        ++blank;
        continue;
      }
      // The first sample is shaded straight into the sum.
      const bool is_first = &pass == &passes_[0];
      LightTile& light = is_first ? sum_ : light_;
      if (!is_first && &pass == &passes_[blank]) sum_.Fill(SumOfBackground(blank));
      TileShader& shader = shader_.emplace(pass.view(), pass.shadow_casters());
      if (has_backdrop) {
        light = backdrop_;
      } else {
        light.Fill(background_);
      }
      if (!tile_.blank) work.stats.samples_covered += shader.Shade(tile_, light);
      if (peeler != nullptr) layers_.Blend(tile_, *peeler, shader, work, light);
      if (!is_first) AddSamples(light_, sum_);
    }
    Resolve(blank == view_.options.samples);
  }

 private:
  bool IsFloat() const { return view_.options.outputs.Has(Output::kFloatColor); }

  // Returns false, and leaves the backdrop as it is, if these pixels have the plain background.
  bool PaintBackdrop(const PixelRect& pixels) {
    const bool has_shadow = ground_ != nullptr && ground_->Touches(pixels);
    if (!has_shadow && !view_.options.photograph) return false;
    backdrop_.Fill(background_);
    if (view_.options.photograph) {
      ForEachPixelOfPhotograph(view_, pixels, [&](int x, int y, const std::array<float, 4>& color) {
        const int i = (y - pixels.top) * Tile::kSide + x - pixels.left;
        for (int c = 0; c < 4; ++c)
          backdrop_.planes[c][i] = color[c] + (1 - color[3]) * background_[c];
      });
    }
    if (has_shadow) ground_->Darken(pixels, backdrop_);
    return true;
  }

  // A pixel's sum after so many samples of the background, rounded as adding them one by one
  // rounds.
  std::array<float, 4> SumOfBackground(int samples) const {
    std::array<float, 4> sum{};
    for (int sample = 0; sample < samples; ++sample) {
      for (int c = 0; c < 4; ++c) sum[c] += background_[c];
    }
    return sum;
  }

  Rgba8 Pack(const Float3& color, float alpha) const {
    const auto level = [&](float c) { return view_.options.srgb ? SrgbLevel(c) : PlainLevel(c); };
    return level(color[0]) | level(color[1]) << 8 | level(color[2]) << 16 | PlainLevel(alpha) << 24;
  }

  void Resolve(bool all_blank) {
    if (IsFloat()) {
      if (all_blank) sum_.Fill(format_.background_sum);
      return WriteFloatMeans(sum_, format_.samples, clear_, tile_.pixels, frame_);
    }
    if (all_blank)
      return StreamFill(format_.background, RowsOf(SpecOf(Output::kColor), tile_.pixels, frame_));
    PackMeans(sum_, format_, pixels_);
    ResolveShaded(SpecOf(Output::kColor), tile_, pixels_.data(), frame_);
  }

  std::deque<Pass>& passes_;
  const View& view_;
  const GroundShadow::InView* const ground_;
  Frame& frame_;
  Float3 clear_;                     // The background's colour.
  std::array<float, 4> background_;  // The same, premultiplied.
  SumFormat format_;
  Tile tile_;
  std::optional<TileShader> shader_;
  TransparentLayers layers_;
  LightTile backdrop_;  // The background under the photograph and the ground shadow.
  LightTile light_, sum_;
  std::array<Rgba8, Tile::kSamples> pixels_;
};

}  // namespace

FrameStats RenderBlendedColor(Output output, const Scene& scene, const SceneTrees& trees,
                              const Camera& camera, const RenderOptions& options, Frame& frame,
                              WorkMeter* meter) {
  std::deque<Pass> passes;
  RenderOptions shifted = options;
  shifted.outputs = {output};
  if (output == Output::kFloatColor) shifted.tone.mapping = ToneMapping::kNone;
  for (const std::array<int, 2> offset : SampleOffsets(options.samples)) {
    shifted.sample_offset = offset;
    passes.emplace_back(scene, trees, camera, shifted, meter);
  }
  std::optional<GroundShadow::InView> ground;
  if (NeedsGroundShadow(scene, options)) ground.emplace(*trees.ground_shadow, passes[0].view());
  FrameStats stats = ShareOutTiles(passes[0].view(), [&](TileQueue& queue, TileWork& work) {
    const auto blender = std::make_unique<TileBlender>(passes, ground ? &*ground : nullptr, frame);
    while (const std::optional<TileRun> run = queue.Next()) {
      for (int column = run->first; column < run->end; ++column)
        blender->Draw(column, run->row, work);
    }
    FinishStreaming();
  });
  for (const Pass& pass : passes) pass.AddTotals(stats);
  return stats;
}

}  // namespace frustum
