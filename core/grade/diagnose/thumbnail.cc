#include "core/grade/diagnose/thumbnail.h"

#include <bit>

#include "core/grade/simulate/shallow_line.h"
#include "core/work/checkpoint.h"

namespace frustum::grade {
namespace {

// A hash of a drawing's shapes and of the colours that were sampled from it.
size_t FingerprintOf(const Drawing& drawing, std::span<const uint8_t> colors) {
  constexpr size_t kFnvPrime = 0x100'0000'01B3;  // That of the 64-bit FNV hash.
  // Two ways to the same matrix differ in the last bits of their results.
  constexpr int kNoisyBits = 4;
  size_t hash = 0;
  const auto stir = [&](std::initializer_list<double> values) {
    for (const double value : values) {
      const float with_one_zero = static_cast<float>(value) + 0.0F;  // -0 becomes +0.
      hash = (hash ^ std::bit_cast<uint32_t>(with_one_zero) >> kNoisyBits) * kFnvPrime;
    }
  };
  const Geometry& geometry = drawing.geometry();
  const Habits& habits = drawing.habits();
  for (const Line& line : geometry.lines)
    stir({line.from.x, line.from.y, line.to.x, line.to.y, line.dotted ? 1.0 : 0.0});
  for (const Face& face : geometry.faces) {
    for (const Corner& corner : face.corners) {
      const double depth_outcode = (IsTooNear(corner.depth, habits.depth) ? 1 : 0) +
                                   (IsTooFar(corner.depth, habits.depth) ? 2 : 0);
      stir({corner.x, corner.y, depth_outcode});
    }
  }
  for (const double level : colors) stir({level});
  stir({habits.sampling.upside_down && !geometry.bounds.Empty() ? 1.0 : 0.0});
  return hash;
}

// The pixels of the image file around all that a drawing may show.
PixelRect BoundsOf(const Drawing& drawing) {
  const Box& box = drawing.geometry().bounds;
  if (box.Empty() || DiscardsWholeView(drawing.habits().depth)) return {};
  const Pixel first = drawing.PixelOf({static_cast<int>(box.min.x), static_cast<int>(box.min.y)});
  const Pixel last = drawing.PixelOf({static_cast<int>(box.max.x), static_cast<int>(box.max.y)});
  return {first.x, std::min(first.y, last.y), last.x + 1, std::max(first.y, last.y) + 1};
}

// How far the sides of two rectangles are apart, for their size.
double DistanceBetween(const PixelRect& a, const PixelRect& b) {
  // Added to the size, so that a pixel's difference between two specks is not large. By trial.
  constexpr double kLeastSizePixels = 16;
  if (a.Empty() || b.Empty()) return a.Empty() == b.Empty() ? 0 : 1;
  const int moved = std::abs(a.left - b.left) + std::abs(a.right - b.right) +
                    std::abs(a.top - b.top) + std::abs(a.bottom - b.bottom);
  return moved / (kLeastSizePixels + Union(a, b).Width() + Union(a, b).Height());
}

}  // namespace

Thumbnail::Thumbnail(const Drawing& drawing) : bounds_(BoundsOf(drawing)) {
  const RenderOptions& options = drawing.exercise().options;
  for (int cell = 0; cell < kCells && drawing.shows_faces(); ++cell) {
    const Hit hit = drawing.Find(drawing.SpotOf(CenterOf(cell, options.width, options.height)));
    if (hit.face != nullptr) Cover(cell, drawing.ColorOf(hit));
  }
  for (const Line& line : drawing.geometry().lines) MarkLine(drawing, line);
  fingerprint_ = FingerprintOf(drawing, colors_);
}

Thumbnail::Thumbnail(const Submission& submission, bool has_lines)
    : bounds_(submission.foreground) {
  const Picture& picture = submission.picture;
  for (int cell = 0; cell < kCells; ++cell) {
    const auto [x, y] = CenterOf(cell, picture.width, picture.height);
    if (!submission.IsBackground(x, y)) Cover(cell, picture.At(x, y));
  }
  for (int y = bounds_.top; has_lines && y < bounds_.bottom; ++y) {
    Checkpoint();
    for (int x = bounds_.left; x < bounds_.right; ++x) {
      if (!submission.IsBackground(x, y)) Mark({x, y}, picture.width, picture.height);
    }
  }
}

void Thumbnail::Cover(int cell, Levels color) {
  covered_.set(cell);
  colors_[2 * cell] = static_cast<uint8_t>(color.y);
  colors_[2 * cell + 1] = static_cast<uint8_t>((color.x + color.z) / 2);
}

void Thumbnail::MarkLine(const Drawing& drawing, const Line& line) {
  constexpr int kStepsPerCell = 3;    // Enough to miss only a cell's very corner.
  constexpr double kSlackPixels = 1;  // Keeps a face from hiding its own edges.
  const int width = drawing.exercise().options.width;
  const int height = drawing.exercise().options.height;
  const ShallowLine shallow(line);
  const auto [low, high] = std::minmax({shallow.x, shallow.x + shallow.run});
  const int stride = 1 + std::min(width, height) / (kStepsPerCell * kSide);
  const double end = std::min<double>(high, std::max(width, height));
  for (int step = static_cast<int>(std::clamp(low, 0.0, kFarOffScreen)); step <= end;
       step += stride) {
    const double along = shallow.Along(step);
    const auto across = static_cast<int>(std::clamp(shallow.Across(along), -1.0, kFarOffScreen));
    const Pixel pixel = drawing.PixelOf(shallow.PixelAt(step, across));
    if (PixelRect{0, 0, width, height}.Contains(pixel.x, pixel.y) &&
        !drawing.Hides(line, along, kSlackPixels))
      Mark(pixel, width, height);
  }
}

double Thumbnail::DistanceTo(const Thumbnail& other) const {
  // All three were found by trial.
  constexpr size_t kLeastCells = 4;  // Added to the count of cells, which may be 0.
  constexpr double kLevelsPerWrongCell = 1024;
  constexpr double kWeightOfBounds = 0.2;
  const auto cells = static_cast<double>((covered_ | other.covered_).count() + kLeastCells);
  const auto wrong_cells = static_cast<double>((covered_ ^ other.covered_).count());
  int levels = 0;
  for (size_t i = 0; i < colors_.size(); ++i) levels += std::abs(colors_[i] - other.colors_[i]);
  return (wrong_cells + levels / kLevelsPerWrongCell) / cells +
         kWeightOfBounds * DistanceBetween(bounds_, other.bounds_);
}

}  // namespace frustum::grade
