#include "core/grade/diagnose/comparison.h"

#include "core/grade/diagnose/diagnosis.h"
#include "core/grade/diagnose/observations.h"
#include "core/grade/diagnose/reference_picture.h"
#include "core/grade/judge/verdict.h"
#include "core/grade/simulate/imitation.h"

namespace frustum::grade {
namespace {

// Returns whether there are wrong pixels to explain.
bool Decide(const Submission& submission, const Tolerances& tolerances, PictureComparison& result) {
  const bool unblended =
      tolerances.anti_aliasing == AntiAliasing::kRequired && !submission.blends_edges;
  const bool right = result.wrong.size() <= tolerances.wrong_pixels;
  result.passed = right && !unblended;
  result.score = result.passed ? 1 : 0.5;
  if (unblended)
    result.observations.emplace_back("The edges are not anti-aliased, and the task asks for that.");
  if (right) return false;

  if (tolerances.anti_aliasing == AntiAliasing::kForbidden && submission.blends_edges) {
    result.observations.emplace_back(
        "The edges seem to be anti-aliased, and the task does not allow that.");
  }
  // Of the pixels that show something in either picture, so that a blank one scores nothing.
  size_t drawn = result.wrong.size();
  auto next_wrong = result.wrong.begin();
  for (uint32_t i = 0; i < submission.picture.pixels.size(); ++i) {
    if (next_wrong != result.wrong.end() && *next_wrong == i) {
      ++next_wrong;
    } else if (submission.picture.pixels[i] != submission.background &&
               Apart(submission.picture.pixels[i], submission.background) > 8) {
      ++drawn;
    }
  }
  result.score = submission.one_color
                     ? 0
                     : std::min(0.99, 1 - static_cast<double>(result.wrong.size()) /
                                              static_cast<double>(drawn));
  return true;
}

// Three mistakes with the lens can be combined into almost any zoom, and so prove nothing.
bool IsCoincidence(std::span<const Explanation> explanations) {
  return std::ranges::any_of(explanations, [&](const Explanation& explanation) {
    return std::ranges::count_if(explanation.mistakes, &Mistake::zooms) >= 3;
  });
}

// Of the right pictures, of which there may be two.
std::shared_ptr<const Rendering> NearerAnswer(const Examiner& examiner, const Picture& picture) {
  std::shared_ptr<const Rendering> usual = examiner.Render({});
  if (!examiner.has_two_answers()) return usual;
  std::shared_ptr<const Rendering> other = examiner.Render(Combination().WithUnitNormalsFirst());
  int64_t lead = 0;
  for (size_t i = 0; i < picture.pixels.size(); ++i) {
    const Rgba8 a = usual->centers.pixels[i];
    const Rgba8 b = other->centers.pixels[i];
    if (a != b) lead += Apart(picture.pixels[i], a) - Apart(picture.pixels[i], b);
  }
  return lead > 0 ? other : usual;
}

void AddObservations(const Submission& expected, const Submission& submission,
                     PictureComparison& result) {
  std::ranges::move(Observe(expected, submission, result.wrong),
                    std::back_inserter(result.observations));
}

}  // namespace

PictureComparison Compare(const Examiner& examiner, const Submission& submission,
                          const std::stop_token& stop, size_t most_mistakes) {
  const std::shared_ptr<const Rendering> right = NearerAnswer(examiner, submission.picture);
  PictureComparison result = {.wrong = WrongPixels(right->drawing, right->centers, submission,
                                                   examiner.tolerances(), stop)};
  if (!Decide(submission, examiner.tolerances(), result)) return result;
  result.explanations = Diagnose(examiner, submission, result.wrong, stop, most_mistakes);
  if (IsCoincidence(result.explanations)) result.explanations.clear();
  if (result.explanations.empty() || submission.one_color) {
    AddObservations(Submission(Imitate(right->drawing), false, right->drawing.background()),
                    submission, result);
  }
  return result;
}

PictureComparison Compare(const Submission& reference, const Submission& submission,
                          const Tolerances& tolerances) {
  PictureComparison result = {.wrong = PixelsUnlike(reference, submission, tolerances)};
  if (!Decide(submission, tolerances, result)) return result;
  result.explanations = DiagnoseFromPicture(reference, submission, tolerances);
  if (result.explanations.empty()) AddObservations(reference, submission, result);
  return result;
}

Picture DifferencePicture(const Picture& submitted, std::span<const uint32_t> wrong) {
  constexpr Rgba8 kRed = 0xFF20'20FF;
  Picture picture = submitted;
  for (Rgba8& pixel : picture.pixels)
    pixel = 0xFF20'2020 + 0x01'0101 * ((pixel >> 8 & 255) / 32 * 12);
  // A few wrong pixels are easy to miss, and get a halo.
  const int halo = wrong.size() < 200 ? 3 : 0;
  for (const uint32_t index : wrong) {
    const Pixel pixel = picture.PixelOf(index);
    for (int y = pixel.y - halo; halo > 0 && y <= pixel.y + halo; ++y) {
      for (int x = pixel.x - halo; x <= pixel.x + halo; ++x) {
        if (picture.Contains(x, y)) picture.pixels[y * picture.width + x] = 0xFF60'D0FF;
      }
    }
  }
  for (const uint32_t index : wrong) picture.pixels[index] = kRed;
  return picture;
}

}  // namespace frustum::grade
