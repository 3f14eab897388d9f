#include <gtest/gtest.h>

#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

constexpr int kCanvas = 100;

// Points are given in pixels from the top left, with z from 1 (near) to -1.
Shot Drawing(Primitive primitive, std::initializer_list<Vector3> points) {
  Shot shot = {.camera = {{}, OrthographicClipFromEye({0, kCanvas, kCanvas, 0, -1, 1})},
               .options = {.width = kCanvas,
                           .height = kCanvas,
                           .outputs = {Output::kColor, Output::kDepth, Output::kIds}}};
  MeshLists mesh = {.primitive = primitive};
  for (const Vector3 point : points) mesh.AddVertex(point);
  Place(shot.scene, mesh);
  return shot;
}

bool IsDrawn(const Frame& frame, int x, int y) {
  return frame.Pixels<Output::kIds>()[frame.IndexOf(x, y)] != kNoPixelId;
}

TEST(Stroke, ThinLineHasTheNearestPixelOfEachStepInEveryOctant) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Vector3 from = {random.Uniform(2, 98), random.Uniform(2, 98)};
    const Vector3 to = {random.Uniform(2, 98), random.Uniform(2, 98)};
    const Frame frame = Draw(Drawing(Primitive::kLines, {from, to}));
    const bool steep = std::abs(to.y - from.y) > std::abs(to.x - from.x);
    const Vector3 a = steep ? Vector3{from.y, from.x} : from;
    const Vector3 b = steep ? Vector3{to.y, to.x} : to;
    const auto [first, last] = std::minmax({static_cast<int>(a.x), static_cast<int>(b.x)});
    EXPECT_NEAR(static_cast<int>(frame.stats.samples_covered), last - first + 1, 1);
    for (int step = first + 1; step < last; ++step) {
      const double ideal = a.y + (step + 0.5 - a.x) * (b.y - a.y) / (b.x - a.x);
      int drawn = 0;
      for (int other = 0; other < kCanvas; ++other) {
        if (!(steep ? IsDrawn(frame, other, step) : IsDrawn(frame, step, other))) continue;
        ++drawn;
        EXPECT_NEAR(other + 0.5, ideal, 0.51);
      }
      ASSERT_EQ(drawn, 1) << "trial " << trial;
    }
  }
}

TEST(Stroke, WideLineIsAsWideAtAnyAngle) {
  for (const Vector3 to : {Vector3{70, 20}, Vector3{60, 50}, Vector3{34, 68}}) {
    Shot shot = Drawing(Primitive::kLines, {{20, 20}, to});
    shot.options.line_width = 8;
    EXPECT_NEAR(static_cast<int>(Draw(shot).stats.samples_covered), (50 + 8) * 8, 8);
  }
}

TEST(Stroke, PointIsASquareOfItsSizeAlsoFromOutsideTheImage) {
  for (const int size : {1, 2, 5}) {
    Shot shot = Drawing(Primitive::kPoints, {{10.3, 20.9}, {50, 50}});
    shot.options.point_size = size;
    EXPECT_EQ(Draw(shot).stats.samples_covered, 2U * size * size);
    EXPECT_TRUE(IsDrawn(Draw(shot), 10, 20));
  }
  Shot shot = Drawing(Primitive::kPoints, {{-2, 50}});
  shot.options.point_size = 10;
  EXPECT_EQ(Draw(shot).stats.samples_covered, 30U);
}

TEST(Stroke, LineIsHiddenFromWhereItPassesThroughAFace) {
  for (int method = 1; method <= 4; ++method) {
    Shot shot = Drawing(Primitive::kLines, {{0, 50.5, 0.5}, {100, 50.5, -0.5}});
    Place(shot.scene, {{-200, -100, 0, 300, -100, 0, 50, 400, 0}});
    shot.options.visibility = static_cast<Visibility>(method);
    const Frame frame = Draw(shot);
    for (int x = 0; x < kCanvas; ++x) {
      ASSERT_EQ(frame.Pixels<Output::kIds>()[frame.IndexOf(x, 50)].node, x < 50 ? 0 : 1);
    }
  }
}

TEST(Stroke, DepthAndColourArePerspectiveCorrectOnALineFromBehindTheEye) {
  Shot shot = {
      .camera = {{}, PerspectiveClipFromEye({-1, 1, -1, 1, 1, 100})},
      .options = {.width = 101, .height = 101, .outputs = {Output::kColor, Output::kDepth}}};
  Place(shot.scene, {.positions = {2, 0, 10, 2, 0, -40},
                     .colors = {0, 0, 0, 1, 1, 1},
                     .primitive = Primitive::kLines});
  const Frame frame = Draw(shot);
  for (int x = 54; x < 101; ++x) {
    const double distance = 2 / ((x + 0.5) / 50.5 - 1);
    EXPECT_NEAR(frame.Pixels<Output::kDepth>()[frame.IndexOf(x, 50)], distance, 1e-3 * distance);
    EXPECT_NEAR(frame.Pixels<Output::kColor>()[frame.IndexOf(x, 50)] & 255,
                255 * (10 + distance) / 50, 1);
  }
}

}  // namespace
}  // namespace frustum::test
