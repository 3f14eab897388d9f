#include "core/grade/diagnose/suspects.h"

#include <gmock/gmock.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

int FormsAmong(const std::vector<Slip>& slips, const std::string& id) {
  return static_cast<int>(std::ranges::count(slips, SlipOf(id).mistake, &Slip::mistake));
}

TEST(Suspects, LackTheMistakesThatTheSceneCannotShow) {
  Exercise exercise = PerspectiveExercise();
  const std::vector<Slip> filled = SlipsInPictures(exercise);
  exercise.options.polygon_mode = PolygonMode::kWireframe;
  const std::vector<Slip> wireframe = SlipsInPictures(exercise);
  EXPECT_EQ(FormsAmong(filled, "texture_v_flipped"), 0);
  EXPECT_EQ(FormsAmong(filled, "one_octant_lines"), 0);
  EXPECT_GT(FormsAmong(wireframe, "one_octant_lines"), 0);
  EXPECT_GT(FormsAmong(filled, "depth_reversed"), 0);
  EXPECT_EQ(FormsAmong(wireframe, "depth_reversed"), 0);
}

TEST(Suspects, LackMatrixFormsThatChangeNothingOrRepeatAnEarlierForm) {
  const std::vector<Slip> slips = SlipsInPictures(PerspectiveExercise());
  // The window is centred. No node has a parent, so only the order of the steps can be reversed.
  EXPECT_EQ(FormsAmong(slips, "frustum_offset_sign"), 0);
  EXPECT_EQ(FormsAmong(slips, "transform_order_reversed"), 1);
  // Two mistakes both stay, though each makes an aspect of 1.5 into 1.
  EXPECT_EQ(FormsAmong(slips, "aspect_ignored"), 1);
  EXPECT_EQ(FormsAmong(slips, "aspect_integer_division"), 1);
  EXPECT_EQ(FormsAmong(SlipsInPictures(FlatExercise()), "no_perspective_divide"), 0);
}

TEST(Suspects, InNumbersHaveTheirOwnFormsAndNoMistakeOfColor) {
  const Exercise exercise = PerspectiveExercise();
  const std::vector<Slip> slips = SlipsInNumbers(exercise);
  EXPECT_GT(FormsAmong(slips, "near_far_sign"),
            FormsAmong(SlipsInPictures(exercise), "near_far_sign"));
  EXPECT_EQ(FormsAmong(slips, "y_flipped"), 1);
  EXPECT_EQ(FormsAmong(slips, "red_blue_swapped"), 0);
}

}  // namespace
}  // namespace frustum::grade
