#include "core/grade/simulate/catalogue.h"

#include <gmock/gmock.h>

#include "core/grade/simulate/imitation.h"
#include "core/grade/simulate/matrices.h"
#include "core/grade/simulate/retouched_picture.h"
#include "core/grade/simulate/sample_faces.h"
#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

std::vector<Slip> AllSlips() {
  std::vector<Slip> slips;
  for (const Mistake& mistake : Catalogue()) {
    for (int form = 0; form < std::ssize(mistake.forms); ++form) slips.push_back({&mistake, form});
  }
  return slips;
}

TEST(Catalogue, EachEntryIsCompleteAndIsFoundByItsId) {
  for (const Mistake& mistake : Catalogue()) {
    SCOPED_TRACE(mistake.id);
    EXPECT_EQ(FindMistake(mistake.id), &mistake);
    EXPECT_THAT(mistake.hint, testing::MatchesRegex("[A-Z].*[.?]"));
    EXPECT_THAT(mistake.how_to_reveal, testing::MatchesRegex("[a-z].*[a-z]"));
    EXPECT_FALSE(mistake.forms.empty());
  }
  EXPECT_EQ(FindMistake("fov_"), nullptr);
}

TEST(Catalogue, IsInTheOrderOfThePipeline) {
  std::vector<std::string> stages;
  for (const Mistake& mistake : Catalogue()) {
    if (stages.empty() || stages.back() != mistake.stage) stages.emplace_back(mistake.stage);
  }
  EXPECT_THAT(stages, testing::ElementsAre("model", "view", "projection", "clip", "viewport",
                                           "coverage", "depth", "colour"));
}

TEST(Catalogue, OnlyMistakesThatReachMatricesChangeThem) {
  for (const Slip slip : AllSlips()) {
    if (slip.mistake->reach == Mistake::Reach::kMatrix) continue;
    EXPECT_TRUE(MatrixHabits(HabitsWith(slip)) == MatrixHabits()) << slip.mistake->id;
  }
}

TEST(Catalogue, MistakeThatIsOnlyToleratedChangesNoSample) {
  const Exercise exercise = PerspectiveExercise();
  const Picture right = SampleFaces(DrawingOf(exercise));
  int tried = 0;
  for (const Slip slip : AllSlips()) {
    if (!slip.mistake->only_tolerated) continue;
    ++tried;
    EXPECT_TRUE(SampleFaces(DrawingOf(exercise, HabitsWith(slip))).pixels == right.pixels)
        << slip.mistake->id;
  }
  EXPECT_GT(tried, 0);
}

TEST(Catalogue, MistakeThatZoomsKeepsTheTargetInTheMiddleAndMovesOtherPoints) {
  const Exercise exercise = PerspectiveExercise();
  int tried = 0;
  for (const Mistake& mistake : Catalogue()) {
    if (!mistake.zooms) continue;
    ++tried;
    const Matrices wrong = MatricesOf(exercise, HabitsWith({&mistake, 0}));
    const auto moved = [&](Vector3 p) {
      const Vector3 step = DivideByW(wrong.clip_from_eye * wrong.eye_from_world * Point(p)) -
                           DivideByW(exercise.camera.ClipFromWorld() * Point(p));
      return Length({step.x, step.y});
    };
    EXPECT_LT(moved({0, 0, 0}), 1e-9) << mistake.id;
    EXPECT_GT(moved({1, 0, 0}), 0.01) << mistake.id;
  }
  EXPECT_GT(tried, 0);
}

TEST(Catalogue, RetouchingThePictureMatchesDrawingItAgainForEachRetouchableForm) {
  // A curve is applied to rounded levels in one case and to exact ones in the other. The steepest,
  // 2.2 at most over these colours, makes half a level into more than one.
  constexpr double kMostLevels = 2;
  const Exercise exercise = PerspectiveExercise();
  const Picture right = Imitate(DrawingOf(exercise));
  int tried = 0;
  for (const Slip slip : AllSlips()) {
    if (!slip.mistake->forms[slip.form].Has(Form::kRetouchable)) continue;
    ++tried;
    const Picture drawn = Imitate(DrawingOf(exercise, HabitsWith(slip)));
    const RetouchedPicture retouched(right, HabitsWith(slip));
    double worst = 0;
    for (size_t i = 0; i < drawn.pixels.size(); ++i) {
      const auto [x, y] = drawn.PixelOf(i);
      worst = std::max(worst, Apart(drawn.At(x, y), retouched.At(x, y)));
    }
    EXPECT_TRUE(drawn.pixels != right.pixels) << slip.mistake->id;
    EXPECT_LE(worst, kMostLevels) << slip.mistake->id << " " << slip.form;
  }
  EXPECT_GT(tried, 0);
}

}  // namespace
}  // namespace frustum::grade
