#include "core/grade/judge/blank.h"

#include <algorithm>
#include <functional>

namespace frustum::grade {
namespace {

// A pixel shows something if it is more than so many levels from the rest, as in the score.
constexpr int kLevelsThatShow = 8;
// A policy: a drawing that is shrunk to a fourteenth of its width and height is still one.
constexpr size_t kRightPixelsForEachOfASpeck = 200;

// The colour that most pixels have, if one does: Boyer and Moore, "MJRTY" (1991), with near colours
// as one.
Rgba8 MajorityColor(const Picture& picture) {
  Rgba8 candidate = 0;
  size_t lead = 0;
  for (const Rgba8 pixel : picture.pixels) {
    if (lead == 0) candidate = pixel;
    lead += pixel == candidate || Apart(pixel, candidate) <= kLevelsThatShow ? 1 : -1;
  }
  return candidate;
}

size_t PixelsThatShow(const Picture& picture) {
  const Rgba8 ground = MajorityColor(picture);
  return std::ranges::count_if(picture.pixels, [&](Rgba8 pixel) {
    return pixel != ground && Apart(pixel, ground) > kLevelsThatShow;
  });
}

}  // namespace

bool IsBlank(const Picture& submitted, const Picture& right) {
  const size_t wanted = PixelsThatShow(right);
  if (wanted == 0)
    return std::ranges::adjacent_find(submitted.pixels, std::not_equal_to()) ==
           submitted.pixels.end();
  return kRightPixelsForEachOfASpeck * PixelsThatShow(submitted) < wanted;
}

}  // namespace frustum::grade
