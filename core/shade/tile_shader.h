#pragma once

#include <array>
#include <memory>

#include "core/shade/group_shader.h"

namespace frustum {

// Turns tiles of primitive ids into the frame's kShadedOutputs, shading each visible sample
// once. It sorts the samples into groups that share an instance or, better, a triangle.
class TileShader {
 public:
  // `shadow_casters` may be null if no light has shadows.
  TileShader(const View& view, const SceneBvh* shadow_casters)
      : view_(view), casters_(shadow_casters) {}

  // Writes the outputs that the options ask for. Returns how many samples show a primitive.
  int Shade(const Tile& tile, Frame& frame);

  // Writes the unrounded colours, not premultiplied, of just the samples that show a primitive.
  // Returns how many they are. `passing` is as in ShadeTarget.
  int Shade(const Tile& tile, LightTile& light, LightTile* passing = nullptr);

  // The same for some samples alone, which it takes off their list.
  void ShadeSamples(const Tile& tile, SampleList& samples, LightTile& light);

  // Whether those colours are for Output::kFloatColor, and so not kept from 0 to 1.
  bool IsUnclamped() const { return view_.options.outputs.Has(Output::kFloatColor); }

  const View& view() const { return view_; }

 private:
  static constexpr size_t kMostWordsPerSample = [] {
    size_t words = 0;
    kShadedOutputs.ForEach([&](const OutputSpec& spec) { words += spec.WordsPerPixel(); });
    return words;
  }();

  void ShadeListed(const Tile& tile, const ShadeTarget& target);
  void ShadeInGroups(const Tile& tile, SampleList& list, bool blocks, const ShadeTarget& target);
  const Surface& SurfaceOf(PrimitiveId primitive);

  const View& view_;
  const SceneBvh* const casters_;
  SampleList listed_, group_;
  MixedBlocks mixed_;
  // One tile of pixels for each output that is wanted, one after another.
  alignas(64) std::array<uint32_t, kMostWordsPerSample * Tile::kSamples> words_;
  // A direct-mapped cache of the instances' surfaces, indexed by instance number.
  std::array<std::unique_ptr<Surface>, 64> surfaces_;
  const Surface* last_surface_ = nullptr;
};

}  // namespace frustum
