#include "core/grade/diagnose/judging_budget.h"

#include "core/grade/simulate/shallow_line.h"

namespace frustum::grade {
namespace {

// The unit of work is one look at a line that may be near a pixel. Both were found by timing.
constexpr double kWorkOfABudget = 6e7;
constexpr double kWorkOfAStep = 16;  // Along a line, where its colour is worked out and looked for.

// An estimate is made from about so many pixels, and so many lines.
constexpr size_t kSamplesOfWork = 1000;

// Each pixel that the student drew is looked for among the lines near it.
double WorkAtPixels(const Drawing& drawing, const Submission& submission) {
  const Picture& picture = submission.picture;
  // An odd stride does not keep to a few columns of the usual widths.
  const size_t stride = picture.pixels.size() / kSamplesOfWork | 1;
  size_t looks = 0;
  for (size_t i = 0; i < picture.pixels.size(); i += stride) {
    const Pixel pixel = picture.PixelOf(i);
    const Spot spot = drawing.SpotOf(pixel);
    if (!submission.IsBackground(pixel.x, pixel.y))
      looks += drawing.geometry().line_grid.At(spot.x, spot.y).size();
  }
  return static_cast<double>(looks * stride);
}

// Each line is walked from end to end. At a gap, every line near it may have been drawn over it.
double WorkAlongLines(const Drawing& drawing, const Submission& submission) {
  const Geometry& geometry = drawing.geometry();
  const Picture& picture = submission.picture;
  const size_t stride = geometry.lines.size() / kSamplesOfWork | 1;
  double work = 0;
  for (size_t i = 0; i < geometry.lines.size(); i += stride) {
    const ShallowLine line(geometry.lines[i]);
    const double extent = line.steep ? picture.height : picture.width;
    const double first = std::clamp(line.x, 0.0, extent);
    const double last = std::clamp(line.x + line.run, 0.0, extent);
    const double middle = (first + last) / 2;
    const double across = std::clamp(line.Across(line.Along(middle)), -1.0, kFarOffScreen);
    const Pixel on_screen = line.PixelAt(static_cast<int>(middle), static_cast<int>(across));
    const Pixel pixel = drawing.PixelOf(on_screen);
    const bool at_gap =
        picture.Contains(pixel.x, pixel.y) && submission.IsBackground(pixel.x, pixel.y);
    const size_t looks = at_gap ? geometry.line_grid.At(on_screen.x, on_screen.y).size() : 0;
    work += std::abs(last - first) * (kWorkOfAStep + static_cast<double>(looks));
  }
  return work * static_cast<double>(stride);
}

double WorkOfJudging(const Drawing& drawing, const Submission& submission) {
  return WorkAtPixels(drawing, submission) + WorkAlongLines(drawing, submission);
}

}  // namespace

JudgingBudget::JudgingBudget(const Drawing& right, const Submission& submission)
    : submission_(submission),
      left_(std::max(kWorkOfABudget, 2 * WorkOfJudging(right, submission))) {}

bool JudgingBudget::Spend(const Drawing& drawing) {
  const double work = WorkOfJudging(drawing, submission_);
  if (work > left_) return false;
  left_ -= work;
  return true;
}

}  // namespace frustum::grade
