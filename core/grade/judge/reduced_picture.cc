#include "core/grade/judge/reduced_picture.h"

#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {

Picture ReducedPicture(const Picture& picture, int longest_side) {
  FRUSTUM_REQUIRE(longest_side > 0);
  const int longest = std::max(picture.width, picture.height);
  if (longest <= longest_side) return picture;
  const auto reduced = [&](int side) {
    return std::max(1, (side * longest_side + longest / 2) / longest);
  };
  Picture small = {reduced(picture.width), reduced(picture.height)};
  for (int i = 0; i < small.width * small.height; ++i) {
    Checkpoint();
    const auto [column, row] = small.PixelOf(i);
    const int left = column * picture.width / small.width;
    const int right = (column + 1) * picture.width / small.width;
    const int top = row * picture.height / small.height;
    const int bottom = (row + 1) * picture.height / small.height;
    Levels sum;
    for (int y = top; y < bottom; ++y) {
      for (int x = left; x < right; ++x) sum = sum + LevelsOf(picture(x, y));
    }
    small.pixels.push_back(PackColor(sum / (255.0 * (right - left) * (bottom - top))));
  }
  return small;
}

}  // namespace frustum::grade
