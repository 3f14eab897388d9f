#include "core/grade/judge/wrong_pixels.h"

#include <gmock/gmock.h>

#include "core/grade/simulate/sample_faces.h"
#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

std::vector<uint32_t> WrongIn(const Picture& picture, const Exercise& exercise,
                              const Tolerances& tolerances = {}, const Habits& habits = {}) {
  const Drawing drawing = DrawingOf(exercise, habits);
  return WrongPixels(drawing, SampleFaces(drawing), HandIn(picture), tolerances);
}

// A red rectangle over rows 8 to 23, from `left` to column 23.
Exercise RectangleFrom(float left) {
  Exercise exercise = FlatExercise();
  AddRectangle(exercise, left, 8, 24, 24, kRedColor);
  return exercise;
}

TEST(WrongPixels, ColorMayBeOffByTheToleranceAndNoMore) {
  Picture picture = PictureOfField(32, RectangleField(8, 8, 24, 24));
  SetPixel(picture, 12, 15, {1, 4 / 255.0, 0});
  SetPixel(picture, 20, 15, {1, 5 / 255.0, 0});
  EXPECT_THAT(WrongIn(picture, RectangleFrom(8)), testing::ElementsAre(15 * 32 + 20));
}

TEST(WrongPixels, SampleMayShowASurfaceOnlyWithinTheEdgeTolerance) {
  // Column 8, which is sampled at x = 8.5, is drawn.
  const Picture picture = PictureOfField(32, RectangleField(8, 8, 24, 24));
  EXPECT_EQ(WrongIn(picture, RectangleFrom(8.59F)).size(), 0U);
  EXPECT_EQ(WrongIn(picture, RectangleFrom(8.61F)).size(), 16U);
  EXPECT_EQ(WrongIn(picture, RectangleFrom(8.61F), {.edge_pixels = 0.2}).size(), 0U);
}

TEST(WrongPixels, FartherFaceMayShowOnlyIfItTiesInDepth) {
  const auto wrong_if_behind_by = [](float z) {
    Exercise exercise = RectangleFrom(8);
    AddRectangle(exercise, 8, 8, 24, 24, kBlueColor, z);
    return WrongIn(PictureOfField(32, RectangleField(8, 8, 24, 24, kBlueColor)), exercise).size();
  };
  EXPECT_EQ(wrong_if_behind_by(0.5e-6F), 0U);
  EXPECT_EQ(wrong_if_behind_by(2e-6F), 16U * 16);
}

TEST(WrongPixels, SupersampledEdgeIsRightUnlessThatIsForbidden) {
  // Three of column 8's four columns of samples are inside.
  const Picture picture = PictureOfField(32, RectangleField(8.25, 8, 24, 24), 4);
  EXPECT_EQ(WrongIn(picture, RectangleFrom(8.25)).size(), 0U);
  EXPECT_EQ(
      WrongIn(picture, RectangleFrom(8.25), {.anti_aliasing = AntiAliasing::kForbidden}).size(),
      16U);
}

TEST(WrongPixels, BlendInTheWrongProportionsIsWrongAlongAWholeEdge) {
  // Column 8 is a quarter red, and should be wholly red.
  const Picture picture = PictureOfField(32, RectangleField(8.75, 8, 24, 24), 4);
  EXPECT_EQ(WrongIn(picture, RectangleFrom(8)).size(), 16U);
}

TEST(WrongPixels, CrackIsWrongExceptForAStudentWithExclusiveEdges) {
  Picture picture = PictureOfField(32, RectangleField(8, 8, 24, 24));
  for (int i = 8; i < 24; ++i) SetPixel(picture, i, i, {});
  EXPECT_EQ(WrongIn(picture, RectangleFrom(8)).size(), 16U);
  EXPECT_EQ(WrongIn(picture, RectangleFrom(8), {}, HabitsOf("edges_exclusive")).size(), 0U);
}

// A white line along the middle of row 10.
Exercise LevelLine() {
  Exercise exercise = FlatExercise();
  AddSegment(exercise, 4, 10.5, 28, 10.5);
  return exercise;
}

Picture LineInRow(int row) {
  return PictureOfField(32, RectangleField(4, row, 28, row + 1, kWhiteColor));
}

TEST(WrongPixels, LineMayStrayByTheToleranceAndNoMore) {
  EXPECT_EQ(WrongIn(LineInRow(12), LevelLine()).size(), 0U);
  EXPECT_EQ(WrongIn(LineInRow(13), LevelLine()).size(), 24U);
  EXPECT_EQ(WrongIn(LineInRow(13), LevelLine(), {.line_pixels = 3}).size(), 0U);
}

TEST(WrongPixels, GapInALineIsWrongUnlessItIsAtAnEndOrHidden) {
  Picture picture = LineInRow(10);
  for (const int x : {4, 5, 15, 26, 27}) SetPixel(picture, x, 10, {});
  Exercise exercise = LevelLine();
  EXPECT_THAT(WrongIn(picture, exercise), testing::ElementsAre(10 * 32 + 15));
  AddRectangle(exercise, 15, 0, 16, 32, {}, -0.5);
  EXPECT_THAT(WrongIn(picture, exercise), testing::IsEmpty());
}

}  // namespace
}  // namespace frustum::grade
