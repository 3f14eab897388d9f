#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "core/pipeline/stroke.h"
#include "core/pipeline/view.h"
#include "core/viewing/pose.h"
#include "core/viewing/transform.h"
#include "tests/support/brute_force_rays.h"
#include "tests/support/frame_checks.h"
#include "tests/support/random_scenes.h"
#include "tests/support/sample_optics.h"

namespace frustum::test {
namespace {

// Gives a shot a camera that sees `reach` focal lengths to each side through a lens.
void PutBehindLens(Shot& shot, const SampleOptics& lens, const Matrix4& eye_from_world,
                   double reach) {
  constexpr double kNear = 0.3;
  constexpr double kFar = 6;
  const double half = kNear * (lens.model == LensModel::kEquirectangular ? 1 : reach);
  shot.camera = Camera::WithLens(eye_from_world, {{-half, half, -half, half, kNear, kFar}});
  shot.camera.optics = std::make_shared<Optics>(lens.Build(kNear, kFar));
  shot.options.visibility = Visibility::kRayCast;
  shot.options.interpolation = Interpolation::kPerspective;
}

// With lines, points, transparency, mipmaps, samples, shadows and physical materials.
Shot ShotOfEverythingBehind(const SampleOptics& lens, int number, double reach) {
  // The seeds that are 4 modulo 5 have options that only a z-buffer takes.
  Shot shot = RandomShotWithEffects(number / 4 * 5 + number % 4);
  Random random(number);
  PutBehindLens(shot, lens, EyeFromWorld(LookAt{3 * random.OnSphere(), {}, random.OnSphere()}),
                reach);
  return shot;
}

TEST(LensTracer, LensThatBendsNothingDrawsWhatTheRasterizerDraws) {
  size_t covered = 0;
  size_t other_ids = 0;
  size_t other_colors = 0;
  size_t other_depths = 0;
  for (int number = 0; number < 60; ++number) {
    Shot shot = ShotOfEverythingBehind({LensModel::kOpencv, {}}, number, 0.6);
    shot.options.outputs = {Output::kColor, Output::kDepth, Output::kIds};
    shot.options.multisample = false;  // Only the rasterizer would take it.
    const Frame traced = Draw(shot);
    shot.camera.optics.reset();
    const Frame rasterized = DrawBy(shot, Visibility::kZBuffer);
    for (size_t i = 0; i < traced.window.Area(); ++i) {
      const PixelId id = rasterized.Pixels<Output::kIds>()[i];
      covered += id != kNoPixelId ? 1 : 0;
      if (traced.Pixels<Output::kIds>()[i] != id) {
        ++other_ids;
        continue;
      }
      // The pieces of a wide line overlap, and the nearer one's end then shows.
      if (id != kNoPixelId && IsStroked(shot.scene.instances()[id.node], shot.options)) continue;
      other_colors += LevelsApart(traced.Pixels<Output::kColor>()[i],
                                  rasterized.Pixels<Output::kColor>()[i]) > 2
                          ? 1
                          : 0;
      const float depth = rasterized.Pixels<Output::kDepth>()[i];
      other_depths += std::abs(traced.Pixels<Output::kDepth>()[i] - depth) > 1e-3 * depth ? 1 : 0;
    }
  }
  // The rasterizer snaps vertices, so the two differ on a few edges.
  EXPECT_GT(covered, 200'000U);
  EXPECT_LT(other_ids, covered / 1000);
  EXPECT_LT(other_colors, covered / 1000);
  EXPECT_LT(other_depths, covered / 1000);
}

TEST(LensTracer, EachPixelShowsWhatItsOwnRayMeets) {
  Random random(1);
  int hits = 0;
  for (const SampleOptics& lens : AllSampleOptics()) {
    SCOPED_TRACE(static_cast<int>(lens.model));
    Shot shot = {
        .options = {.width = 70,
                    .height = 40,
                    .outputs = {Output::kColor, Output::kDepth, Output::kIds, Output::kOverdraw}}};
    MeshLists soup = TriangleSoup(random, 40);
    for (size_t i = 0; i < soup.positions.size(); ++i)
      soup.colors.push_back(i % 9 % 4 == 0 ? 1 : 0);
    Place(shot.scene, soup, Scale({2, 2, 2}));
    PutBehindLens(shot, lens, EyeFromWorld(LookAt{random.OnSphere(), {}, random.OnSphere()}), 1.8);
    const Frame frame = Draw(shot);
    const Optics& optics = *shot.camera.optics;
    const BruteForceRays oracle(shot.scene);
    const Matrix4 world_from_eye = Inverse(shot.camera.eye_from_world).value();
    const double reach = optics.is_panorama() ? 1 : 1.8;
    for (int i = 0; i < 70 * 40; ++i) {
      const int column = i % 70;
      const int row = i / 70;
      const auto ray = optics.RayOf({reach * (column - 34.5) / 35, reach * (row - 19.5) / 20});
      std::vector<Crossing> crossings;
      if (ray) {
        crossings =
            oracle.Along({shot.camera.Eye(), Xyz(world_from_eye * Direction(TurnedAboutX(*ray)))},
                         optics.near() / optics.Ahead(*ray), optics.far() / optics.Ahead(*ray));
      }
      ASSERT_EQ(frame.Pixels<Output::kOverdraw>()[i], std::ssize(crossings)) << "pixel " << i;
      if (crossings.empty()) {
        ASSERT_EQ(frame.Pixels<Output::kDepth>()[i], kNoDistance);
        continue;
      }
      ++hits;
      const Crossing& first = crossings[0];
      ASSERT_EQ(frame.Pixels<Output::kIds>()[i].primitive, static_cast<int>(first.primitive));
      ASSERT_NEAR(frame.Pixels<Output::kDepth>()[i], first.t * (optics.is_panorama() ? 1 : ray->z),
                  1e-5 * first.t);
      ASSERT_LE(LevelsApart(frame.Pixels<Output::kColor>()[i], PackColor(first.barycentrics)), 1);
    }
  }
  EXPECT_GT(hits, 5000);
}

TEST(LensTracer, RayThroughASharedEdgeOfTransparentFacesIsBlendedOnce) {
  Shot shot = {
      .options = {.width = 41, .height = 41, .outputs = {Output::kColor, Output::kOverdraw}}};
  // Eight triangles meet on the axis, and their edges run through the samples of four lines.
  MeshLists fan = {.positions = {0,  0,  -1, 3,  0,  -1, 3,  3, -1, 0,  3, -1, -3, 3,
                                 -1, -3, 0,  -1, -3, -3, -1, 0, -3, -1, 3, -3, -1}};
  for (uint32_t i = 0; i < 8; ++i)
    fan.indices.insert(fan.indices.end(), {0, 1 + i, 1 + (i + 1) % 8});
  Place(shot.scene, fan, {}, {.alpha_mode = AlphaMode::kBlend, .alpha = 0.5});
  PutBehindLens(shot, {LensModel::kFisheye, {}}, {}, 0.7);
  const Frame frame = Draw(shot);
  for (size_t i = 0; i < frame.window.Area(); ++i) {
    ASSERT_EQ(frame.Pixels<Output::kOverdraw>()[i], 1) << "pixel " << i;
    ASSERT_EQ(frame.Pixels<Output::kColor>()[i], PackColor({0.5, 0.5, 0.5})) << "pixel " << i;
  }
}

TEST(LensTracer, LineIsDrawnAlongItsCurveAndNowhereElse) {
  constexpr int kSide = 100;
  Random random(2);
  int drawn = 0;
  for (const SampleOptics& lens : AllSampleOptics()) {
    for (int trial = 0; trial < 6; ++trial) {
      SCOPED_TRACE(testing::Message() << "model " << static_cast<int>(lens.model) << ", " << trial);
      Shot shot = {
          .options = {.width = kSide, .height = kSide, .line_width = 2, .outputs = {Output::kIds}}};
      MeshLists line = {.primitive = Primitive::kLines};
      line.AddVertex(random.InCube(-4, 4));
      line.AddVertex(random.InCube(-4, 4));
      Place(shot.scene, line);
      PutBehindLens(shot, lens, {}, 1.5);
      const Frame frame = Draw(shot);
      const View view(shot.scene, shot.camera, shot.options);
      const auto [from, to, unused] = shot.scene.instances()[0].mesh->CornersOf(0);
      std::vector<bool> is_near_curve(frame.window.Area());
      for (int step = 0; step <= 4000; ++step) {
        const auto ndc = view.sight.NdcOf(Mix(from, to, step / 4000.0));
        if (!ndc || std::abs(ndc->z) > 1 || MaxComponent(Abs(*ndc)) > 2) continue;
        const auto x = static_cast<int>(std::floor((1 + ndc->x) * kSide / 2));
        const auto y = static_cast<int>(std::floor((1 - ndc->y) * kSide / 2));
        for (int i = 0; i < 25; ++i) {
          if (frame.window.Contains(x + i % 5 - 2, y + i / 5 - 2))
            is_near_curve[frame.IndexOf(x + i % 5 - 2, y + i / 5 - 2)] = true;
        }
        if (frame.window.Contains(x, y) &&
            view.sight.RayThrough(view.grid.NdcX(x), view.grid.NdcY(y))) {
          ASSERT_NE(frame.Pixels<Output::kIds>()[frame.IndexOf(x, y)], kNoPixelId) << step;
        }
      }
      for (size_t i = 0; i < is_near_curve.size(); ++i) {
        if (frame.Pixels<Output::kIds>()[i] == kNoPixelId) continue;
        ++drawn;
        ASSERT_TRUE(is_near_curve[i]) << "pixel " << i;
      }
    }
  }
  EXPECT_GT(drawn, 2000);
}

TEST(LensTracer, SmallObjectsAreFoundAllRoundTheEye) {
  Random random(3);
  for (const SampleOptics& lens : AllSampleOptics()) {
    for (int trial = 0; trial < 20; ++trial) {
      Shot shot = {.options = {.width = 90, .height = 90, .outputs = {Output::kDepth}}};
      Place(shot.scene, BumpyBall(random, 4), Translate(random.Uniform(2, 4) * random.OnSphere()));
      PutBehindLens(shot, lens, {}, 3);
      const Frame alone = Draw(shot);
      // Faces beyond the far distance make the scene's bounds hold the eye, so no ray is skipped.
      Place(shot.scene,
            {.positions = {1, 0, 99, 0, 1, 99, 0, 0, 99, 1, 0, -99, 0, 1, -99, 0, 0, -99}});
      const Frame unbounded = Draw(shot);
      ASSERT_TRUE(SameImages(alone, unbounded)) << static_cast<int>(lens.model) << ", " << trial;
    }
  }
}

TEST(Determinism, LensGivesTheSameBytesForAnyThreadsInstructionSetAndWindow) {
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, 8);
  const std::vector<SampleOptics> lenses = AllSampleOptics();
  for (int number = 0; number < 11; ++number) {
    SCOPED_TRACE(number);
    Shot shot = ShotOfEverythingBehind(lenses[number % lenses.size()], number, 1.6);
    const Frame whole = tbb::task_arena(1).execute([&] { return Draw(shot); });
    for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      const Frame other = tbb::task_arena(5).execute([&] { return Draw(shot); });
      hwy::SetSupportedTargetsForTest(0);
      ASSERT_TRUE(SameImages(whole, other)) << hwy::TargetName(target);
      ASSERT_EQ(whole.stats, other.stats) << hwy::TargetName(target);
    }
    const PixelRect window = {7, 13, shot.options.width - 2, shot.options.height - 1};
    shot.options.window = window;
    const Frame part = Draw(shot);
    ASSERT_EQ(part.window, window);
    ASSERT_TRUE(IsPartOf(part, whole, shot.options.outputs));
  }
}

}  // namespace
}  // namespace frustum::test
