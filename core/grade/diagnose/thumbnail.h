// A picture in under a kilobyte: enough to tell which of thousands are worth a closer look.
#pragma once

#include <array>
#include <bitset>

#include "core/grade/judge/submission.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// A coarse grid that has, for each cell, whether something is drawn at its centre and in what
// colour. Lines are too thin to be found that way, and mark every cell that they cross.
class Thumbnail {
 public:
  Thumbnail() = default;
  explicit Thumbnail(const Drawing& drawing);
  // With `has_lines`, every pixel that is not background marks its cell.
  Thumbnail(const Submission& submission, bool has_lines);

  // 0 for the same picture, and about 1 for two that do not overlap. A wrong colour counts for less
  // than a wrong outline.
  double DistanceTo(const Thumbnail& other) const;

  // Equal for drawings that have the same shapes and look the same. It is 0 for a submission.
  size_t fingerprint() const { return fingerprint_; }

 private:
  static constexpr int kSide = 20;  // In cells. By trial.
  static constexpr int kCells = kSide * kSide;

  static Pixel CenterOf(int cell, int width, int height) {
    return {(2 * (cell % kSide) + 1) * width / (2 * kSide),
            (2 * (cell / kSide) + 1) * height / (2 * kSide)};
  }
  void Mark(Pixel pixel, int width, int height) {
    covered_.set(pixel.y * kSide / height * kSide + pixel.x * kSide / width);
  }
  void MarkLine(const Drawing& drawing, const Line& line);
  void Cover(int cell, Levels color);

  std::bitset<kCells> covered_;
  // For each cell, green and the mean of red and blue. A student who swaps those two still matches.
  std::array<uint8_t, 2 * kCells> colors_{};
  PixelRect bounds_;  // Around all that is drawn, in pixels.
  size_t fingerprint_ = 0;
};

}  // namespace frustum::grade
