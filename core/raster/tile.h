#pragma once

#include <array>
#include <cstdint>

#include "core/math/pixel_rect.h"
#include "core/scene/scene.h"

namespace frustum {

class TileRays;

// The winning depth and primitive of each sample in a square of the image. At 32 KiB they stay in
// the first-level cache from the first triangle until they are shaded.
//
// Samples are stored in blocks of 4 x 4, which fill a whole number of vectors of any width. Blocks
// are grouped in cells of 16 x 16 samples for occlusion tests.
struct Tile {
  static constexpr int kSide = 64;
  static constexpr int kSamples = kSide * kSide;
  static constexpr int kBlockSide = 4;
  static constexpr int kBlockSamples = kBlockSide * kBlockSide;
  static constexpr int kCellSide = 16;
  static constexpr int kCellsPerSide = kSide / kCellSide;
  static constexpr int kCells = kCellsPerSide * kCellsPerSide;

  // The indices of the first sample of the block, of the sample, and of the cell at (x, y), which
  // are counted from the tile's top-left corner.
  static constexpr int BlockIndex(int x, int y) { return (y & ~3) * kSide + (x & ~3) * kBlockSide; }
  static constexpr int SampleIndex(int x, int y) {
    return BlockIndex(x, y) + (y & 3) * kBlockSide + (x & 3);
  }
  static constexpr int CellIndex(int x, int y) {
    return y / kCellSide * kCellsPerSide + x / kCellSide;
  }

  // A sample's place is its index among the tile's pixels, row by row.
  static constexpr int PlaceOfBlock(int index) {
    constexpr int kRowOfBlocks = kSide * kBlockSide;
    return (index & -kRowOfBlocks) + (index & (kRowOfBlocks - 1)) / kBlockSide;
  }
  static constexpr int PlaceOf(int sample) {
    return PlaceOfBlock(sample & -kBlockSamples) + kPlaceInBlock[sample % kBlockSamples];
  }
  alignas(64) static constexpr std::array<int32_t, kBlockSamples> kPlaceInBlock = {
      0, 1, 2, 3, 64, 65, 66, 67, 128, 129, 130, 131, 192, 193, 194, 195};

  bool IsBeatenBy(int sample, float other_depth, PrimitiveId other) const {
    return other_depth > depth[sample] ||
           (other_depth == depth[sample] && other < primitive[sample]);
  }

  // Whether a primitive comes after the sample's. Requires a sample that may be drawn.
  bool IsCoveredBy(int sample, PrimitiveId other) const {
    return primitive[sample] == kNoPrimitive || other > primitive[sample];
  }

  // Makes it a blank tile for these pixels of the frame.
  void Start(const PixelRect& frame_pixels, const PixelRect& scissor) {
    left = frame_pixels.left;
    top = frame_pixels.top;
    pixels = frame_pixels;
    drawable = Intersect(pixels, scissor);
    blank = true;
    rays = nullptr;
  }

  // Records that cells were drawn in. `cells` has one bit for each.
  void NoteDrawn(uint32_t cells) {
    cells_drawn_since_tightened |= cells;
    fresh_cells &= ~cells;
  }

  // From the image's coordinates to the tile's.
  PixelRect Local(const PixelRect& rect) const { return rect.Moved(-left, -top); }

  // Samples that may not be drawn start infinitely near, so they need no test of their own.
  alignas(64) std::array<float, kSamples> depth;
  alignas(64) std::array<PrimitiveId, kSamples> primitive;

  // The z-pyramid above the samples: none in a cell is farther than this. It is tightened only when
  // a test needs it.
  alignas(64) std::array<float, kCells> farthest;
  uint32_t cells_drawn_since_tightened;
  // One bit for each cell that is wholly drawable and not yet drawn in, and so needs no depth test.
  // Only the two z-buffer methods read or update it.
  uint32_t fresh_cells;

  int left, top;       // The tile's place in the image.
  PixelRect pixels;    // In the image: the part of the tile inside the frame.
  PixelRect drawable;  // The part of `pixels` inside the scissor.
  bool blank;          // Nothing is drawn, and the arrays are not even cleared.
  // Set behind a lens, unless the tile stays blank. A depth is then Optics::near / Optics::Ahead.
  const TileRays* rays;

  // Row by row, where a line is drawn: the second and third barycentrics in its primitive.
  std::array<std::array<float, 2>, kSamples> stroke_barycentrics;
};

}  // namespace frustum
