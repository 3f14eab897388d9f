#include "core/render/renderer.h"

#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "core/reference/render.h"
#include "core/viewing/pose.h"
#include "core/viewing/projection.h"
#include "core/viewing/transform.h"
#include "core/work/checkpoint.h"
#include "tests/support/frame_checks.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

size_t PixelsShadedOtherwise(const Frame& fast, const Frame& slow) {
  size_t off = 0;
  for (size_t i = 0; i < fast.window.Area(); ++i) {
    const double turned = Length(ToVector(fast.Pixels<Output::kNormals>()[i]) -
                                 ToVector(slow.Pixels<Output::kNormals>()[i]));
    off += LevelsApart(fast.Pixels<Output::kColor>()[i], slow.Pixels<Output::kColor>()[i]) > 3 ||
                   turned > 0.02
               ? 1
               : 0;
  }
  return off;
}

Shot ExactShot(int seed) {
  Shot shot = seed % 3 == 0 ? RandomShot(seed) : RandomShotOfAnyKind(seed);
  shot.options.visibility = seed % 2 == 0 ? Visibility::kZBuffer : Visibility::kHierarchicalZ;
  return shot;
}

Shot WallsAt(std::initializer_list<double> distances, const Matrix4& clip_from_eye) {
  Shot shot = {.camera = {{}, clip_from_eye},
               .options = {.width = 90, .height = 70, .outputs = kBasicOutputs}};
  Random random(1);
  for (const double distance : distances) {
    Place(shot.scene, JitteredSheet(random, 3, 0),
          Translate({0, 0, -distance}) * Scale({2 * distance, 2 * distance, 1}));
  }
  return shot;
}

TEST(Renderer, HasTheReferencesIdsDepthsAndOverdrawBitForBit) {
  for (int seed = 0; seed < 150; ++seed) {
    const Shot shot = ExactShot(seed);
    const Frame fast = Draw(shot);
    const Frame slow = reference::Render(shot.scene, shot.camera, shot.options);
    for (const Output output : {Output::kIds, Output::kDepth, Output::kOverdraw}) {
      ASSERT_TRUE(std::ranges::equal(fast.Bytes(output), slow.Bytes(output)))
          << "seed " << seed << ", " << SpecOf(output).name;
    }
  }
}

// Edge functions change fastest for triangles that span the whole guard band.
TEST(Renderer, HasTheReferencesIdsInAWindowOfTheLargestImage) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Shot shot = {
        .options = {.width = kMaxImageSide, .height = kMaxImageSide, .outputs = kBasicOutputs}};
    shot.options.window =
        PixelRect{0, 0, 200, 150}.Moved(kMaxImageSide / 2 - 100, kMaxImageSide / 2 - 75);
    MeshLists mesh;
    for (int t = 0; t < 6; ++t) {
      const Vector3 end = {random.Chance(0.5) ? 1.95 : -1.95, random.Uniform(1.8, 1.95),
                           random.Uniform(-0.9, 0.9)};
      for (const Vector3 corner : {end, random.InCube(-0.01, 0.01) - end, random.InCube(-0.9, 0.9)})
        mesh.AddVertex(corner);
    }
    Place(shot.scene, mesh);
    const Frame slow = reference::Render(shot.scene, shot.camera, shot.options);
    for (const Visibility method : {Visibility::kZBuffer, Visibility::kHierarchicalZ})
      ASSERT_TRUE(std::ranges::equal(DrawBy(shot, method).Pixels<Output::kIds>(),
                                     slow.Pixels<Output::kIds>()))
          << "seed " << seed;
  }
}

TEST(Renderer, HasTheReferencesColorsAndNormalsToRounding) {
  for (int seed = 200; seed < 300; ++seed) {
    const Shot shot = ExactShot(seed);
    const Frame fast = Draw(shot);
    const Frame slow = reference::Render(shot.scene, shot.camera, shot.options);
    EXPECT_LE(PixelsShadedOtherwise(fast, slow), fast.window.Area() / 500) << "seed " << seed;
  }
}

TEST(Renderer, AgreesWithTheReferenceUnderEveryCoursesOptions) {
  for (int seed = 0; seed < 150; ++seed) {
    const Shot shot = RandomShotOfACourse(seed);
    const Frame fast = Draw(shot);
    const Frame slow = reference::Render(shot.scene, shot.camera, shot.options);
    for (const Output output : {Output::kIds, Output::kDepth}) {
      ASSERT_TRUE(std::ranges::equal(fast.Bytes(output), slow.Bytes(output)))
          << "seed " << seed << ", " << SpecOf(output).name;
    }
    // A corner that clipping makes is snapped by the reference, and unknown to the fast shader.
    if (shot.options.snap_to_pixels && fast.stats.triangles_clipped != 0) continue;
    EXPECT_LE(PixelsShadedOtherwise(fast, slow), fast.window.Area() / 500) << "seed " << seed;
  }
}

TEST(Renderer, AgreesWithTheReferenceOnPhysicallyBasedMaterials) {
  for (int seed = 0; seed < 60; ++seed) {
    Shot shot = RandomPhysicalShot(seed);
    const Frame slow = reference::Render(shot.scene, shot.camera, shot.options);
    // Materials cull for themselves, whichever method finds the faces.
    for (const Visibility method : {Visibility::kAuto, Visibility::kBsp, Visibility::kRayCast}) {
      EXPECT_LE(PixelsShadedOtherwise(DrawBy(shot, method), slow), slow.window.Area() / 500)
          << "seed " << seed << ", method " << static_cast<int>(method);
    }
  }
}

TEST(Renderer, ClosedMeshSeenFromInsideHasNoCracks) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Shot shot = {.options = {.width = 200, .height = 150}};
    Place(shot.scene, BumpyBall(random, random.Between(3, 60)));
    shot.camera = {
        EyeFromWorld(LookAt{random.InCube(-0.1, 0.1), random.OnSphere(), random.OnSphere()}),
        PerspectiveClipFromEye(VolumeOf({random.Uniform(0.1, 170), 4.0 / 3, 1e-3, 10}))};
    ASSERT_EQ(Draw(shot).stats.samples_covered, 200U * 150) << "seed " << seed;
  }
}

TEST(Renderer, SharedEdgeIsDrawnExactlyOnce) {
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const MeshLists sheet = JitteredSheet(random, random.Between(1, 7), 1.0 / 128);
    std::vector<int> hits(size_t{128} * 128);
    for (auto first = sheet.indices.begin(); first != sheet.indices.end(); first += 3) {
      Shot shot = {.options = {.width = 128,
                               .height = 128,
                               .sample_point = static_cast<SamplePoint>(seed % 2),
                               .outputs = {Output::kIds}}};
      Place(shot.scene, {sheet.positions, {first, first + 3}});
      const Frame frame = Draw(shot);
      for (size_t i = 0; i < hits.size(); ++i)
        hits[i] += frame.Pixels<Output::kIds>()[i] != kNoPixelId ? 1 : 0;
    }
    EXPECT_EQ(std::ranges::count(hits, 1), 128 * 128) << "seed " << seed;
  }
}

TEST(Renderer, DepthIsTheDistanceAlongTheViewAxis) {
  for (const auto projection : {PerspectiveClipFromEye, OrthographicClipFromEye}) {
    const Frame frame = Draw(WallsAt({7}, projection({-0.5, 0.7, -0.4, 0.3, 0.5, 100})));
    for (const float distance : frame.Pixels<Output::kDepth>()) ASSERT_NEAR(distance, 7, 1e-5);
  }
}

TEST(Renderer, DistantWallsDoNotFightWithATinyNearPlane) {
  const Frame frame =
      Draw(WallsAt({5000.01, 5000}, PerspectiveClipFromEye(VolumeOf({60, 1, 0.01, 10'000}))));
  for (const PixelId id : frame.Pixels<Output::kIds>()) ASSERT_EQ(id.node, 1);
}

TEST(Renderer, OfEqualDepthsTheFirstPrimitiveWins) {
  const Frame frame = Draw(WallsAt({3, 2, 2, 2}, PerspectiveClipFromEye(VolumeOf({60, 1, 1, 10}))));
  for (const PixelId id : frame.Pixels<Output::kIds>()) ASSERT_EQ(id.node, 1);
}

TEST(Renderer, MirroringKeepsFrontFacesFront) {
  Shot shot = {.options = {.width = 8, .height = 8, .cull = Cull::kBack, .outputs = kBasicOutputs}};
  Random random(1);
  Place(shot.scene, JitteredSheet(random, 1, 0), Scale({-1, 1, 1}));
  EXPECT_EQ(Draw(shot).Pixels<Output::kNormals>()[0], (Float3{0, 0, 1}));
  shot.options.cull = Cull::kFront;
  EXPECT_EQ(Draw(shot).stats.samples_covered, 0U);
}

TEST(Renderer, EmptySceneIsAllBackground) {
  Shot shot = {.options = {.width = 65, .height = 3, .outputs = kBasicOutputs}};
  shot.scene.background = {1, 0.5, 0};
  const Frame frame = Draw(shot);
  EXPECT_EQ(std::ranges::count(frame.Pixels<Output::kColor>(), 0xFF00'80FF), 195);
  EXPECT_EQ(std::ranges::count(frame.Pixels<Output::kDepth>(), kNoDistance), 195);
  EXPECT_EQ(std::ranges::count(frame.Pixels<Output::kIds>(), kNoPixelId), 195);
}

TEST(Renderer, StopsAtACheckpoint) {
  const Shot shot = RandomShot(1);
  Frame frame;
  SceneTrees trees;
  trees.Complete(shot.scene, shot.options);
  Pacer pacer;
  pacer.SetHandler([] { throw std::range_error("stopped"); });
  pacer.Interrupt();
  Pacer::SetForThisThread(&pacer);
  tbb::task_arena(1).execute([&] {
    EXPECT_THROW(Render(shot.scene, trees, shot.camera, shot.options, frame), std::range_error);
  });
  Pacer::SetForThisThread(nullptr);
  EXPECT_EQ(frame.stats.triangles_transformed, 0U);
  EXPECT_GT(Draw(shot).stats.triangles_transformed, 0U);
}

}  // namespace
}  // namespace frustum::test
