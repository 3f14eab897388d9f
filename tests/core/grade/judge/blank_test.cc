#include <gtest/gtest.h>

#include "core/grade/judge/blank.h"

namespace frustum::test {
namespace {

// Of 100 x 100 pixels, the first `count` have the colour.
grade::Picture PictureWithPatch(size_t count, Rgba8 color, Rgba8 ground = 0xFF000000) {
  grade::Picture picture = {100, 100, std::vector<Rgba8>(10'000, ground)};
  std::fill_n(picture.pixels.begin(), count, color);
  return picture;
}

TEST(Blank, SpeckOrFaintNoiseOnAnyGroundIsBlankAndASmallDrawingIsNot) {
  const grade::Picture right = PictureWithPatch(3000, 0xFF0000FF);
  EXPECT_TRUE(grade::IsBlank(PictureWithPatch(1, 0xFF000001), right));
  EXPECT_TRUE(grade::IsBlank(PictureWithPatch(5000, 0xFF030303), right));
  EXPECT_TRUE(grade::IsBlank(PictureWithPatch(9, 0xFF000000, 0xFFFFFFFF), right));
  EXPECT_FALSE(grade::IsBlank(PictureWithPatch(30, 0xFF0000FF), right));
}

TEST(Blank, SpeckIsADrawingWhereASpeckIsAskedFor) {
  EXPECT_FALSE(grade::IsBlank(PictureWithPatch(1, 0xFF00FF00), PictureWithPatch(2, 0xFF0000FF)));
}

}  // namespace

}  // namespace frustum::test
