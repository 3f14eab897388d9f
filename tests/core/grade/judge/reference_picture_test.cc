#include "core/grade/judge/reference_picture.h"

#include <gmock/gmock.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

TEST(ReferencePicture, FewEdgePixelsMayCrossButNotAWholeEdgeNorOneInside) {
  const Picture right = PictureOfField(32, RectangleField(8, 8, 24, 24));
  const auto unlike = [&](const Picture& picture) {
    return PixelsUnlike(HandIn(right), {}, HandIn(picture), {});
  };
  Picture picture = right;
  SetPixel(picture, 8, 12, {});
  SetPixel(picture, 24, 12, kRedColor);
  EXPECT_THAT(unlike(picture), testing::IsEmpty());
  SetPixel(picture, 16, 12, {});
  EXPECT_THAT(unlike(picture), testing::ElementsAre(12 * 32 + 16));
  EXPECT_EQ(unlike(PictureOfField(32, RectangleField(9, 8, 24, 24))).size(), 16U);
}

}  // namespace
}  // namespace frustum::grade
