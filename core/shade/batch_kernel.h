#pragma once

#include <array>
#include <cstdint>

#include "core/scene/frame.h"
#include "core/shade/surface.h"

namespace frustum {

// Visible samples of one instance in one tile. They are shaded together, one stage at a time, so
// that each loop is short and its iterations overlap in the processor.
struct SampleBatch {
  static constexpr int kCapacity = 128;
  template <typename T>
  using PerSample = std::array<T, kCapacity>;

  // In: each sample's index in the tile, row by row, and its triangle's number in the mesh.
  alignas(64) PerSample<int32_t> place;
  alignas(64) PerSample<uint32_t> triangle;
  // Out, as asked for below.
  alignas(64) PerSample<Rgba8> color;
  alignas(64) std::array<PerSample<float>, 4> light;  // Red, green, blue and opacity, from 0 to 1.
  alignas(64) std::array<PerSample<float>, 3> normal;

  enum class Color { kNone, kPacked, kLight };
  Color wants_color = Color::kNone;
  bool wants_normals = false;

  int count = 0;
  int tile_left = 0, tile_top = 0;
  // For strokes, their tile's weights. Those of faces are worked out from the samples' places.
  const std::array<float, 2>* stroke_weights = nullptr;
  // If set, only triangle[0] is read. It saves work and changes no result.
  bool one_triangle = false;
};

// A sample's result depends on its triangle and its place in the image, and on nothing else.
void ShadeBatch(const Surface& surface, SampleBatch& batch);

}  // namespace frustum
