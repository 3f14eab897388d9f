#include "core/grade/diagnose/reveal.h"

#include <gmock/gmock.h>

#include <map>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

// For each mistake that is revealed, those that look like it.
std::map<std::string, std::string> LookAlikes(const std::vector<Revealed>& all) {
  std::map<std::string, std::string> by_id;
  for (const auto& [mistake, looks_like] : all) by_id[mistake->id] = IdsOf(looks_like);
  return by_id;
}

TEST(Reveal, PictureThatIsTheSameUpsideDownHidesAFlip) {
  const auto revealed = [](float bottom) {
    Exercise exercise = FlatExercise();
    AddRectangle(exercise, 4, 8, 20, bottom, kRedColor);
    return LookAlikes(RevealedByPicture(Examiner(exercise, {}), {}));
  };
  EXPECT_TRUE(revealed(12).contains("y_flipped"));
  EXPECT_FALSE(revealed(24).contains("y_flipped"));
}

TEST(Reveal, ProjectionMatrixRevealsOnlyItsOwnStageAndSaysWhatLooksAlike) {
  const std::vector<Revealed> all =
      RevealedByNumbers(Examiner(PerspectiveExercise(), {}), NumberStage::kProjection, {}, {});
  for (const Revealed& revealed : all) EXPECT_STREQ(revealed.mistake->stage, "projection");
  EXPECT_THAT(LookAlikes(all),
              testing::IsSupersetOf({testing::Pair("aspect_ignored", "aspect_integer_division"),
                                     testing::Pair("fov_not_halved", "")}));
}

}  // namespace
}  // namespace frustum::grade
