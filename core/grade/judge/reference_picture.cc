#include "core/grade/judge/reference_picture.h"

#include "core/grade/judge/color_hull.h"
#include "core/grade/simulate/retouched_picture.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// Where edges may be blended, a pixel is on the other side of one only if it is more than this
// fraction of the way there. By trial.
constexpr double kMostlyAcross = 0.8;
// So many pixels may be on the other side of an edge, however short the edges are. By trial.
constexpr double kFreeCrossings = 2;

}  // namespace

std::vector<uint32_t> PixelsUnlike(const Submission& reference, const Habits& habits,
                                   const Submission& submission, const Tolerances& tolerances,
                                   size_t most) {
  const Picture& picture = submission.picture;
  FRUSTUM_REQUIRE(picture.width == reference.picture.width &&
                  picture.height == reference.picture.height);
  const RetouchedPicture retouched(reference.picture, habits);
  const bool blends = submission.lossy() || ((submission.blends_edges || reference.blends_edges) &&
                                             tolerances.anti_aliasing != AntiAliasing::kForbidden);
  std::vector<uint32_t> wrong;
  std::vector<uint32_t> on_other_side;
  size_t edge_pixels = 0;
  for (uint32_t i = 0; i < picture.pixels.size() && wrong.size() <= most; ++i) {
    Checkpoint();
    const auto [x, y] = picture.PixelOf(i);
    const Levels expected = retouched.At(x, y);
    const Levels color = picture.At(x, y);
    const double step =
        std::max(Apart(expected, retouched.At(x + 1, y)), Apart(expected, retouched.At(x, y + 1)));
    if (step > tolerances.ClearLevels()) ++edge_pixels;
    if (Apart(color, expected) <= tolerances.color_levels || retouched.IsEmptyRow(y)) continue;
    const ColorHull near = HullAround(retouched, {x, y});
    const double slack = submission.SlackAt({x, y}, tolerances.color_levels);
    if (!near.Contains(color, slack)) {
      wrong.push_back(i);
    } else if (Apart(color, expected) >
               (blends ? kMostlyAcross * near.Contrast() + slack : slack)) {
      on_other_side.push_back(i);
    }
  }
  // An edge that moves by a fraction of a pixel crosses about that fraction of its pixels' samples.
  const double fair_crossings =
      kFreeCrossings + tolerances.edge_pixels * static_cast<double>(edge_pixels);
  if (static_cast<double>(on_other_side.size()) > fair_crossings) {
    wrong.insert(wrong.end(), on_other_side.begin(), on_other_side.end());
    std::ranges::sort(wrong, kLessWithCheckpoint);
  }
  return wrong;
}

}  // namespace frustum::grade
