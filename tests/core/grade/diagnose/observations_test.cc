#include "core/grade/diagnose/observations.h"

#include <gmock/gmock.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

// A letter L about the middle of a picture of 128 x 128. No mirror or turn takes it to itself.
Vector3 LetterL(double x, double y) {
  return RectangleField(40, 36, 52, 84)(x, y) + RectangleField(52, 72, 80, 84, kBlueColor)(x, y);
}

// What is said of a picture that should have been `right`.
std::vector<std::string> SaidOf(const ColorField& field, const ColorField& right = LetterL) {
  const Submission expected = HandIn(PictureOfField(128, right));
  const Submission submitted = HandIn(PictureOfField(128, field));
  std::vector<uint32_t> wrong;
  for (uint32_t i = 0; i < expected.picture.pixels.size(); ++i) {
    if (expected.picture.pixels[i] != submitted.picture.pixels[i]) wrong.push_back(i);
  }
  return Observe(expected, submitted, wrong);
}

TEST(Observations, WarpIsMeasuredAboutTheMiddleOfThePicture) {
  using testing::ElementsAre;
  EXPECT_THAT(SaidOf([](double x, double y) { return LetterL(x - 7, y + 3); }),
              ElementsAre("It is the right picture, moved 7 pixels right, moved 3 pixels up."));
  EXPECT_THAT(SaidOf([](double x, double y) { return LetterL(128 - x, y); }),
              ElementsAre("It is the right picture, mirrored left to right."));
  EXPECT_THAT(SaidOf([](double x, double y) { return LetterL(32 + x / 2, 32 + y / 2); }),
              ElementsAre("It is the right picture, scaled by 2."));
  // The point to the right of the middle goes to the top.
  EXPECT_THAT(SaidOf([](double x, double y) { return LetterL(128 - y, x); }),
              ElementsAre("It is the right picture, turned by 90 degrees counter-clockwise."));
}

// A disc with a bite out of it. Its edge runs in every direction, so any shift moves some pixels.
Vector3 BittenDisc(double x, double y) {
  return std::hypot(x - 60, y - 66) < 41 && std::hypot(x - 85, y - 50) > 23 ? kRedColor : Vector3{};
}

TEST(Observations, ShiftIsMeasuredToWithinATenthOfAPixel) {
  EXPECT_THAT(SaidOf([](double x, double y) { return BittenDisc(x + 0.3, y - 0.7); }, BittenDisc),
              testing::ElementsAre(
                  testing::MatchesRegex(R"(It is the right picture, moved 0\.[234] pixels left, )"
                                        R"(moved 0\.[678] pixels down\.)")));
}

TEST(Observations, ZoomThatKeepsACornerInPlaceSaysWhich) {
  EXPECT_THAT(
      SaidOf([](double x, double y) { return LetterL(2 * x, 2 * y - 128); }),
      testing::ElementsAre("It is the right picture, scaled by 0.5 about its bottom-left corner."));
}

TEST(Observations, GainOrOffsetOfColorIsMeasured) {
  using testing::ElementsAre;
  const auto ramp = [](double x, double y) {
    return RectangleField(20, 20, 100, 100, {x / 160, y / 160, 0.4})(x, y);
  };
  const auto said_with = [&](Vector3 gain, double offset) {
    return SaidOf(
        [&](double x, double y) {
          return gain * ramp(x, y) + offset * RectangleField(20, 20, 100, 100, kWhiteColor)(x, y);
        },
        ramp);
  };
  EXPECT_THAT(said_with({0.7, 0.7, 0.7}, 0), ElementsAre("The colours are multiplied by 0.7."));
  EXPECT_THAT(said_with({1, 1, 1}, 0.2), ElementsAre("The colours are 51 levels too light."));
  EXPECT_THAT(said_with({1, 0.4, 1}, 0),
              ElementsAre("Red, green and blue are multiplied by 1, 0.4 and 1."));
}

TEST(Observations, WrongBackgroundIsNamedBeforeAnythingElse) {
  const auto on_white = [](double x, double y) {
    return LetterL(x, y) == Vector3{} ? kWhiteColor : LetterL(x, y);
  };
  EXPECT_THAT(SaidOf(on_white),
              testing::ElementsAre("The background is (255, 255, 255), and should be (0, 0, 0)."));
}

TEST(Observations, OtherFaultsAreCountedByKind) {
  // The upright is blue and two rows too tall, and the foot is missing.
  EXPECT_THAT(
      SaidOf(RectangleField(40, 34, 52, 84, kBlueColor)),
      testing::ElementsAre("Pixels that are missing: 336.",
                           "Pixels that are drawn where nothing should be: 24.",
                           "Pixels that are in the right place but the wrong colour: 576."));
}

}  // namespace
}  // namespace frustum::grade
