// Points and thin lines are drawn in vectors, and must come out as the reference's Strokes do.
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "core/reference/render.h"
#include "core/viewing/pose.h"
#include "core/viewing/projection.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

// With no camera, multiples of this lie on samples or halfway between them.
constexpr double kWireLattice = 1.0 / 128;

// Four tiles, or parts of them, under either fill rule.
Shot WireShot(Random& random) {
  Shot shot = {
      .options = {.width = 128,
                  .height = 128,
                  .cull = static_cast<Cull>(random.Between(0, 2)),
                  .sample_point = static_cast<SamplePoint>(random.Between(0, 2)),
                  .polygon_mode = PolygonMode::kWireframe,
                  .snap_to_pixels = random.Chance(0.15),
                  .outputs = {Output::kColor, Output::kDepth, Output::kIds, Output::kOverdraw}}};
  if (random.Chance(0.3)) shot.options.window = PixelRect{random.Between(0, 40), 7, 117, 101};
  return shot;
}

void LookFromNearby(Random& random, Shot& shot) {
  shot.camera = {
      EyeFromWorld(LookAt{random.Uniform(1, 4) * random.OnSphere(), {}, random.OnSphere()}),
      PerspectiveClipFromEye(VolumeOf({50, 1, 0.2, 4.5}))};
}

// Points, or lines of up to `length`. On the lattice, samples lie on their edges and depths tie.
MeshLists ScatteredStrokes(Random& random, Primitive kind, int count, double length,
                           bool on_lattice) {
  MeshLists mesh = {.primitive = kind};
  for (int i = 0; i < count; ++i) {
    const Vector3 center = random.InCube(-1.1, 1.1);
    for (int k = 0; k < CornerCount(kind); ++k) {
      const Vector3 p = center + random.InCube(-length / 2, length / 2);
      const auto snapped = [&](double x, double step) {
        return on_lattice ? std::round(x / step) * step : x;
      };
      mesh.AddVertex(
          {snapped(p.x, kWireLattice), snapped(p.y, kWireLattice), snapped(0.4 * p.z, 1.0 / 32)});
    }
  }
  return mesh;
}

// Every vertex gets its own colour, so that a pixel shows its barycentrics.
void PlaceInColors(Random& random, Shot& shot, MeshLists mesh) {
  mesh.colors.resize(mesh.positions.size());
  for (float& channel : mesh.colors) channel = static_cast<float>(random.Uniform(0, 1));
  Place(shot.scene, mesh);
}

void ExpectTheReferencesStrokes(const Shot& shot) {
  const Frame slow = reference::Render(shot.scene, shot.camera, shot.options);
  uint64_t fragments = 0;
  for (const int32_t count : slow.Pixels<Output::kOverdraw>()) fragments += count;
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    const Frame fast = DrawBy(shot, Visibility::kZBuffer);
    hwy::SetSupportedTargetsForTest(0);
    EXPECT_EQ(fast.stats.fragments_tested, fragments);
    for (const Output output : {Output::kIds, Output::kDepth})
      EXPECT_TRUE(std::ranges::equal(fast.Bytes(output), slow.Bytes(output)));
    EXPECT_TRUE(std::ranges::equal(
        fast.Bytes(Output::kColor), slow.Bytes(Output::kColor), [](std::byte a, std::byte b) {
          return std::abs(std::to_integer<int>(a) - std::to_integer<int>(b)) <= 1;
        }));
  }
}

TEST(StrokeRasterizer, DensePointsOfAnySizeAreTheReferences) {
  int seed = 0;
  for (const double size : {1.0, 1.002, 1.5, 2.0, 2.999, 3.0, 4.25, 6.0, 15.5, 16.0, 17.0}) {
    for (const bool on_lattice : {false, true, true}) {
      SCOPED_TRACE(++seed);
      Random random(seed);
      Shot shot = WireShot(random);
      shot.options.point_size = size;
      if (!on_lattice) LookFromNearby(random, shot);
      const int count = static_cast<int>(8000 / (size * size));
      for (const Primitive kind : {Primitive::kPoints, Primitive::kLines, Primitive::kPoints})
        PlaceInColors(random, shot, ScatteredStrokes(random, kind, count, 0.03, on_lattice));
      ExpectTheReferencesStrokes(shot);
    }
  }
}

TEST(StrokeRasterizer, ThinLinesOfAnyLengthAreTheReferences) {
  int seed = 0;
  for (const double length : {0.0001, 0.02, 0.1, 1.0, 3.0}) {
    for (int trial = 0; trial < 8; ++trial) {
      SCOPED_TRACE(++seed);
      Random random(seed);
      Shot shot = WireShot(random);
      const bool on_lattice = trial % 4 != 0;
      if (!on_lattice) LookFromNearby(random, shot);
      const int count = length < 1 ? 2000 : 100;
      PlaceInColors(random, shot,
                    ScatteredStrokes(random, Primitive::kLines, count, length, on_lattice));
      ExpectTheReferencesStrokes(shot);
    }
  }
}

TEST(StrokeRasterizer, ThinLinesAcrossTheGuardBandAreTheReferences) {
  for (int seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Shot shot = WireShot(random);
    MeshLists mesh = {.primitive = Primitive::kLines};
    for (int line = 0; line < 20; ++line) {
      const Vector3 end = {random.Uniform(-495, 495), random.Uniform(-495, 495), 0.5};
      mesh.AddVertex(end);
      mesh.AddVertex(random.InCube(-0.4, 0.4) - end);
    }
    PlaceInColors(random, shot, mesh);
    ExpectTheReferencesStrokes(shot);
  }
}

TEST(StrokeRasterizer, SharedEdgesAreTheReferences) {
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Shot shot = WireShot(random);
    if (seed % 2 == 0) LookFromNearby(random, shot);
    PlaceInColors(random, shot,
                  seed % 3 == 0 ? JitteredSheet(random, random.Between(2, 16), kWireLattice)
                                : BumpyBall(random, random.Between(3, 40)));
    ExpectTheReferencesStrokes(shot);
  }
}

TEST(StrokeRasterizer, HiddenLinesAreTheReferences) {
  for (int seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Shot shot = WireShot(random);
    shot.options.polygon_mode = PolygonMode::kHiddenLine;
    LookFromNearby(random, shot);
    PlaceInColors(random, shot, BumpyBall(random, random.Between(3, 30)));
    for (const Primitive kind : {Primitive::kLines, Primitive::kPoints})
      PlaceInColors(random, shot, ScatteredStrokes(random, kind, 300, 0.3, false));
    ExpectTheReferencesStrokes(shot);
  }
}

// Where an edge's depth passes through zero, even a float shows which way the edge was walked.
TEST(StrokeRasterizer, SecondTriangleWinsWhereRoundingMakesItsSharedEdgeNearer) {
  constexpr float kEnd = 35.0F / 64;
  int won = 0;
  for (int pixels = 3; pixels < 30; ++pixels) {
    SCOPED_TRACE(pixels);
    Random random(pixels);
    Shot shot = WireShot(random);
    shot.options.cull = Cull::kNone;
    shot.options.sample_point = SamplePoint::kTopLeft;
    shot.options.window.reset();
    const auto x = static_cast<float>(pixels) / 64;
    PlaceInColors(random, shot,
                  {{-x, 0, x, kEnd, 0, -kEnd, 0, 0.5F, 0.9F, 0, -0.5F, 0.9F}, {0, 1, 2, 1, 0, 3}});
    ExpectTheReferencesStrokes(shot);
    const Frame frame = Draw(shot);
    const auto ids = frame.Pixels<Output::kIds>();
    won += ids[frame.IndexOf(64, 64)] != ids[frame.IndexOf(65, 64)] ? 1 : 0;
  }
  EXPECT_GT(won, 0);
}

}  // namespace
}  // namespace frustum::test
