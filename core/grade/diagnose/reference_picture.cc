#include "core/grade/diagnose/reference_picture.h"

#include "core/grade/diagnose/suspects.h"
#include "core/grade/simulate/retouched_picture.h"

namespace frustum::grade {
namespace {

// Gives up after `most` wrong pixels.
std::vector<uint32_t> Unlike(const RetouchedPicture& reference, bool reference_blends,
                             const Submission& submission, const Tolerances& tolerances,
                             size_t most) {
  const Picture& picture = submission.picture;
  const bool blends = submission.lossy || ((submission.blends_edges || reference_blends) &&
                                           tolerances.anti_aliasing != AntiAliasing::kForbidden);
  std::vector<uint32_t> wrong;
  std::vector<uint32_t> on_other_side;
  size_t edges = 0;
  for (uint32_t i = 0; i < picture.pixels.size() && wrong.size() <= most; ++i) {
    const auto [x, y] = picture.PixelOf(i);
    const Levels expected = reference.At(x, y);
    const Levels color = picture.At(x, y);
    edges += std::max(Apart(expected, reference.At(x + 1, y)),
                      Apart(expected, reference.At(x, y + 1))) > 4 * tolerances.color_levels
                 ? 1
                 : 0;
    if (Apart(color, expected) <= tolerances.color_levels || reference.IsEmptyRow(y)) continue;
    ColorHull near;
    for (int k = 0; k < 9; ++k) near.Include(reference.At(x + k % 3 - 1, y + k / 3 - 1));
    const double slack =
        submission.lossy ? submission.NoiseAt({x, y}).second : tolerances.color_levels;
    if (!near.Contains(color, slack)) {
      wrong.push_back(i);
    } else if (Apart(color, expected) > (blends ? 0.8 * near.Contrast() + slack : slack)) {
      on_other_side.push_back(i);
    }
  }
  // An edge passes within reach of this share of its pixels' samples.
  if (static_cast<double>(on_other_side.size()) >
      2 + tolerances.edge_pixels * static_cast<double>(edges)) {
    wrong.insert(wrong.end(), on_other_side.begin(), on_other_side.end());
    std::ranges::sort(wrong);
  }
  return wrong;
}

}  // namespace

std::vector<uint32_t> PixelsUnlike(const Submission& reference, const Submission& submission,
                                   const Tolerances& tolerances) {
  return Unlike({reference.picture, {}}, reference.blends_edges, submission, tolerances, SIZE_MAX);
}

std::vector<Explanation> DiagnoseFromPicture(const Submission& reference,
                                             const Submission& submission,
                                             const Tolerances& tolerances) {
  const std::vector<Slip> slips = RetouchableSlips();
  std::vector<Combination> combinations = {{}};
  std::vector<Explanation> fits;
  for (size_t size = 1; size <= Combination::kMaxSize && fits.empty(); ++size) {
    combinations = Extend(combinations, slips);
    for (const Combination& combination : combinations) {
      const size_t remaining =
          Unlike({reference.picture, combination.ToHabits()}, reference.blends_edges, submission,
                 tolerances, tolerances.wrong_pixels)
              .size();
      const bool is_new =
          std::ranges::count(fits, combination.Mistakes(), &Explanation::mistakes) == 0;
      if (remaining <= tolerances.wrong_pixels && is_new)
        fits.push_back({combination.Mistakes(), remaining});
    }
  }
  return fits;
}

}  // namespace frustum::grade
