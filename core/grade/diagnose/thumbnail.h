// A picture in a few hundred bytes: enough to tell which of thousands are worth a closer look.
#pragma once

#include <array>
#include <bitset>

#include "core/grade/judge/submission.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

class Thumbnail {
 public:
  Thumbnail() = default;
  explicit Thumbnail(const Drawing& drawing);
  // Lines are too thin to be sampled, so in a picture that has them a cell counts if any pixel
  // does.
  Thumbnail(const Submission& submission, bool has_lines);

  // 0 for the same picture. Mistakes in colour alone leave it below those in outline.
  double DistanceTo(const Thumbnail& other) const;

  // Equal for drawings that have the same shapes and look the same.
  size_t fingerprint() const { return fingerprint_; }

 private:
  static constexpr int kSide = 20;
  static constexpr int kCells = kSide * kSide;

  static Pixel CenterOf(int cell, int width, int height) {
    return {(2 * (cell % kSide) + 1) * width / (2 * kSide),
            (2 * (cell / kSide) + 1) * height / (2 * kSide)};
  }
  void Mark(Pixel pixel, int width, int height) {
    covered_.set(pixel.y * kSide / height * kSide + pixel.x * kSide / width);
  }
  void SetColor(int cell, Levels color);

  std::bitset<kCells> covered_;
  // Green, and the mean of red and blue, which is the same if those are swapped.
  std::array<uint8_t, 2 * kCells> colors_{};
  PixelRect bounds_;
  size_t fingerprint_ = 0;
};

}  // namespace frustum::grade
