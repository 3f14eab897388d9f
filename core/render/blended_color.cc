#include "core/render/blended_color.h"

#include "core/math/gamma.h"
#include "core/pipeline/photograph.h"
#include "core/render/ground_shadow.h"
#include "core/render/multisampler.h"
#include "core/render/tile_loop.h"
#include "core/render/transparency.h"
#include "core/shade/resolve.h"
#include "core/shade/sample_sum.h"
#include "core/shade/streaming.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

// What one thread needs to take a tile through all the passes.
class TileBlender {
 public:
  // `ground` may be null.
  TileBlender(SamplePasses& passes, const GroundShadow::InView* ground, Frame& frame)
      : passes_(passes.samples), view_(passes_[0].view()), ground_(ground), frame_(frame) {
    if (passes.whole_pixel) multisampler_.emplace(passes);
    const auto alpha = static_cast<float>(view_.scene.background_alpha);
    const double most = IsFloat() ? kBrightestFloatColor : 1;
    const auto level = [&](double c) { return static_cast<float>(std::min(c, most)); };
    const Vector3 color = view_.scene.background;
    clear_ = {level(color.x), level(color.y), level(color.z)};
    background_ = {alpha * clear_[0], alpha * clear_[1], alpha * clear_[2], alpha};
    const int summed = multisampler_ ? 1 : view_.options.samples;
    format_ = {summed, view_.options.srgb, SumOfBackground(summed), Pack(clear_, alpha)};
  }

  void Draw(int column, int row, TileWork& work) {
    const PixelRect pixels = TileGrid{view_.window}.PixelsOf(column, row);
    const bool has_backdrop = PaintBackdrop(pixels);
    if (!multisampler_) return Resolve(pixels, Supersample(column, row, has_backdrop, work));
    const LightTile* backdrop = has_backdrop ? &backdrop_ : nullptr;
    const LightTile* means =
        multisampler_->Draw(column, row, {backdrop, background_}, layers_, work);
    Resolve(pixels, means != nullptr ? means : backdrop);
  }

 private:
  // The sum of each pixel's samples, or null if all have the plain background.
  const LightTile* Supersample(int column, int row, bool has_backdrop, TileWork& work) {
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
    return blank == view_.options.samples ? nullptr : &sum_;
  }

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

  // `sum` is null for the plain background.
  void Resolve(const PixelRect& pixels, const LightTile* sum) {
    if (IsFloat()) {
      if (sum == nullptr) sum_.Fill(format_.background_sum);
      return WriteFloatMeans(sum != nullptr ? *sum : sum_, format_.samples, clear_, pixels, frame_);
    }
    if (sum == nullptr)
      return StreamFill(format_.background, RowsOf(SpecOf(Output::kColor), pixels, frame_));
    PackMeans(*sum, format_, pixels_);
    StreamCopy(pixels_.data(), Tile::kSide, RowsOf(SpecOf(Output::kColor), pixels, frame_));
  }

  std::deque<Pass>& passes_;
  const View& view_;
  const GroundShadow::InView* const ground_;
  Frame& frame_;
  Float3 clear_;                     // The background's colour.
  std::array<float, 4> background_;  // The same, premultiplied.
  SumFormat format_;
  std::optional<Multisampler> multisampler_;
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
  RenderOptions colors = options;
  colors.outputs = {output};
  if (output == Output::kFloatColor) colors.tone.mapping = ToneMapping::kNone;
  SamplePasses passes(scene, trees, camera, colors, meter);
  const View& view = passes.samples[0].view();
  std::optional<GroundShadow::InView> ground;
  if (NeedsGroundShadow(scene, options)) ground.emplace(*trees.ground_shadow, view);
  FrameStats stats = ShareOutTiles(view, [&](TileQueue& queue, TileWork& work) {
    const auto blender = std::make_unique<TileBlender>(passes, ground ? &*ground : nullptr, frame);
    while (const std::optional<TileRun> run = queue.Next()) {
      for (int column = run->first; column < run->end; ++column)
        blender->Draw(column, run->row, work);
    }
    FinishStreaming();
  });
  passes.AddTotals(stats);
  return stats;
}

}  // namespace frustum
