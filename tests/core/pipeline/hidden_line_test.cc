#include <gtest/gtest.h>

#include "core/viewing/pose.h"
#include "core/viewing/transform.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

Shot SeenFromAbove(Random& random) {
  const Vector3 eye =
      random.InCube(-4, 4) * Vector3{1, 1, 0} + Vector3{0, 0, random.Uniform(1.5, 4)};
  return {.camera = {EyeFromWorld(LookAt{eye, {}, {0, 0, 1}}),
                     PerspectiveClipFromEye(VolumeOf({50, 1, 0.1, 50}))},
          .options = {.width = 200,
                      .height = 200,
                      .line_width = 1.0 * random.Between(1, 4),
                      .outputs = {Output::kColor, Output::kIds}}};
}

Frame DrawAs(Shot shot, PolygonMode mode, Cull cull = Cull::kNone) {
  shot.options.polygon_mode = mode;
  shot.options.cull = cull;
  return Draw(shot);
}

TEST(HiddenLine, LinesOnAFloorHaveNoStitches) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Shot shot = SeenFromAbove(random);
    shot.options.visibility = static_cast<Visibility>(seed % 5);
    Place(shot.scene, JitteredSheet(random, 1, 0), Scale({1.5, 1.5, 1}));
    Place(shot.scene, JitteredSheet(random, random.Between(1, 12), 0), Rotate({0, 0, 1}, seed));
    const uint64_t all_lines = DrawAs(shot, PolygonMode::kWireframe).stats.samples_covered;
    EXPECT_GT(all_lines, 200U) << "seed " << seed;
    EXPECT_EQ(DrawAs(shot, PolygonMode::kHiddenLine).stats.samples_covered, all_lines)
        << "seed " << seed;
  }
}

// What is visible of a convex solid is exactly its front faces.
TEST(HiddenLine, ConvexSolidShowsTheEdgesOfItsFrontFacesAndNoOthers) {
  const MeshLists octahedron = {
      {1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1},
      {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5}};
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Shot shot = SeenFromAbove(random);
    Place(shot.scene, octahedron, Rotate(random.OnSphere(), 10.0 * seed));
    const Frame hidden = DrawAs(shot, PolygonMode::kHiddenLine);
    const Frame front = DrawAs(shot, PolygonMode::kWireframe, Cull::kBack);
    int missing = 0;
    int extra = 0;
    for (int i = 0; i < 200 * 200; ++i) {
      const bool wanted = front.Pixels<Output::kIds>()[i] != kNoPixelId;
      const bool drawn = hidden.Pixels<Output::kIds>()[i] != kNoPixelId;
      missing += wanted && !drawn ? 1 : 0;
      extra += drawn && !wanted ? 1 : 0;
    }
    EXPECT_GT(front.stats.samples_covered, 200U) << "seed " << seed;
    EXPECT_LE(missing, 2) << "seed " << seed;
    // The cap of a hidden edge may show at each of the six corners.
    EXPECT_LE(extra, 6 * shot.options.line_width) << "seed " << seed;
  }
}

}  // namespace
}  // namespace frustum::test
