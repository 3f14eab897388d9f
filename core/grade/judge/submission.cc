#include "core/grade/judge/submission.h"

#include <functional>

#include "core/grade/judge/anti_aliasing.h"
#include "core/grade/simulate/stages/output.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// Of the colours that a student may have made of the background, the commonest in the picture.
Rgba8 BackgroundIn(const Picture& picture, Levels asked) {
  // About one pixel in a hundred is counted. A prime seldom divides the width, so they do not line
  // up in a few columns.
  constexpr size_t kStride = 97;
  Rgba8 best = PackColor(asked / 255);
  size_t most = 0;
  for (const OutputHabits& habits : AllOutputHabits()) {
    const Rgba8 color = PackColor(ToLevels(asked / 255, /*srgb_asked=*/false, habits) / 255);
    size_t count = 0;
    for (size_t i = 0; i < picture.pixels.size(); i += kStride)
      count += Apart(picture.pixels[i], color) <= kRoundingLevels ? 1 : 0;
    if (count <= most) continue;
    best = color;
    most = count;
  }
  return best;
}

}  // namespace

Submission::Submission(Picture handed_in, bool is_lossy, Levels asked_background)
    : picture(std::move(handed_in)), foreground{picture.width, picture.height, 0, 0} {
  FRUSTUM_REQUIRE(picture.pixels.size() == static_cast<size_t>(picture.width) * picture.height);
  if (is_lossy) noise.emplace(picture);
  background = BackgroundIn(picture, asked_background);
  blends_edges = is_lossy || BlendsEdges(picture, background);
  one_color =
      std::ranges::adjacent_find(picture.pixels, std::not_equal_to()) == picture.pixels.end();
  for (int y = 0; y < picture.height; ++y) {
    Checkpoint();
    int count = 0;
    for (int x = 0; x < picture.width; ++x) count += IsBackground(x, y) ? 0 : 1;
    if (count == 0) continue;
    PixelRect row = {0, y, picture.width, y + 1};
    while (IsBackground(row.left, y)) ++row.left;
    while (IsBackground(row.right - 1, y)) --row.right;
    foreground_pixels += count;
    foreground = Union(foreground, row);
  }
}

}  // namespace frustum::grade
