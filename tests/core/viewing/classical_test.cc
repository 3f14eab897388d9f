#include "core/viewing/classical.h"

#include <vector>

#include "core/viewing/vanishing_points.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

const std::vector<Vector3> kSubject = {{5, 1, 2}, {9, 1, 2}, {5, 3, 2}, {6, 2, -1}};

// How long a unit of each axis is drawn, in a square picture.
Vector3 AxisLengths(const Camera& camera) {
  const auto length = [&](int axis) {
    const Vector4 image = camera.ClipFromWorld().Column(axis);
    return std::hypot(image.x, image.y);
  };
  return {length(0), length(1), length(2)};
}

TEST(ClassicalView, AxesAreForeshortenedAsTheNameSays) {
  const auto ratios = [](ClassicalView view) {
    const Vector3 lengths = AxisLengths(FrameView(view, kSubject, 1));
    return lengths / lengths.x;
  };
  EXPECT_TRUE(Near(ratios(ClassicalView::kFront), {1, 1, 0}));
  EXPECT_TRUE(Near(ratios(ClassicalView::kTop), {1, 0, 1}));
  EXPECT_TRUE(Near(ratios(ClassicalView::kIsometric), {1, 1, 1}));
  EXPECT_TRUE(Near(ratios(ClassicalView::kDimetric), {1, 1, 0.5}));
  EXPECT_TRUE(Near(ratios(ClassicalView::kCavalier), {1, 1, 1}));
  EXPECT_TRUE(Near(ratios(ClassicalView::kCabinet), {1, 1, 0.5}));
  const Vector3 trimetric = ratios(ClassicalView::kTrimetric);
  EXPECT_GT(trimetric.y, 1.05);
  EXPECT_LT(trimetric.z, 0.95);
}

TEST(ClassicalView, PerspectivesHaveTheirNumberOfVanishingPoints) {
  size_t count = 0;
  for (const ClassicalView view : {ClassicalView::kCabinet, ClassicalView::kOnePoint,
                                   ClassicalView::kTwoPoint, ClassicalView::kThreePoint}) {
    EXPECT_EQ(PrincipalVanishingPoints(FrameView(view, kSubject, 1.5).ClipFromWorld()).size(),
              count++);
  }
}

TEST(ClassicalView, EveryViewHoldsTheWholeSubjectAlsoInOrbit) {
  Random random(1);
  for (int view = 0; view <= static_cast<int>(ClassicalView::kThreePoint); ++view) {
    const auto kind = static_cast<ClassicalView>(view);
    const double aspect = random.Uniform(0.3, 3);
    for (const Camera& camera :
         {FrameView(kind, kSubject, aspect),
          FrameOrbitingView(kind, kSubject, aspect, random.Uniform(0, 360))}) {
      for (const Vector3 p : kSubject)
        EXPECT_LT(MaxComponent(Abs(DivideByW(camera.ClipFromWorld() * Point(p)))), 1) << view;
    }
  }
}

TEST(ClassicalView, SheetHasOneScale) {
  const auto [top, isometric, front, right] = FrameSheet(kSubject, 1);
  const double scale = AxisLengths(front).x;
  EXPECT_TRUE(Near(AxisLengths(top), {scale, 0, scale}));
  EXPECT_TRUE(Near(AxisLengths(right), {0, scale, scale}));
  EXPECT_NEAR(AxisLengths(isometric).x, scale * std::sqrt(2.0 / 3), 1e-12);
}

}  // namespace
}  // namespace frustum::test
