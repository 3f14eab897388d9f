#include "core/grade/diagnose/whereabouts.h"

#include <gmock/gmock.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

// A red rectangle in front of a blue one, and a white one that reaches out of the picture.
Vector3 ThreeRectangles(double x, double y) {
  const Vector3 red = RectangleField(4, 4, 28, 24)(x, y);
  if (red != Vector3{}) return red;
  return RectangleField(16, 12, 40, 36, kBlueColor)(x, y) +
         RectangleField(44, 40, 80, 60, kWhiteColor)(x, y);
}

// What is said of ThreeRectangles with a rectangle painted over it.
std::vector<std::string> SaidOfPatch(PixelRect patch, Vector3 color) {
  Exercise exercise = FlatExercise(64);
  AddRectangle(exercise, 4, 4, 28, 24, kRedColor, -0.5);
  AddRectangle(exercise, 16, 12, 40, 36, kBlueColor);
  AddRectangle(exercise, 44, 40, 80, 60, kWhiteColor);
  Picture picture = PictureOfField(64, ThreeRectangles);
  std::vector<uint32_t> wrong;
  for (int y = patch.top; y < patch.bottom; ++y) {
    for (int x = patch.left; x < patch.right; ++x) {
      SetPixel(picture, x, y, color);
      wrong.push_back(y * picture.width + x);
    }
  }
  return Whereabouts(DrawingOf(exercise), HandIn(picture), wrong, {});
}

TEST(Whereabouts, NamesTheKindOfPlaceThatTheWrongPixelsKeepTo) {
  using testing::ElementsAre;
  using testing::HasSubstr;
  EXPECT_THAT(SaidOfPatch({16, 12, 28, 24}, kBlueColor), ElementsAre(HasSubstr("overlap")));
  EXPECT_THAT(SaidOfPatch({46, 44, 60, 56}, kRedColor), ElementsAre(HasSubstr("clipping")));
  EXPECT_THAT(SaidOfPatch({3, 4, 4, 24}, kRedColor), ElementsAre(HasSubstr("edge")));
  EXPECT_THAT(SaidOfPatch({6, 6, 14, 22}, kWhiteColor), ElementsAre(HasSubstr("colours inside")));
  EXPECT_THAT(SaidOfPatch({4, 44, 20, 60}, kRedColor), testing::IsEmpty());
}

TEST(Whereabouts, ListsTheTrianglesThatAreMissing) {
  EXPECT_THAT(
      SaidOfPatch({44, 40, 64, 60}, {}),
      testing::Contains("Triangles that are missing, counted from 0: 0 of node 2, 1 of node 2."));
}

}  // namespace
}  // namespace frustum::grade
