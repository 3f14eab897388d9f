#include "core/reference/rasterize.h"

#include <gtest/gtest.h>

#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

// How often each sample is covered when the mesh's positions are taken as NDC.
std::vector<int> CountHits(const MeshLists& lists, const RenderOptions& options) {
  const SampleGrid grid(options, {});
  const auto mesh = lists.Build();
  std::vector<int> hits(options.width * options.height);
  for (const Corners& triangle : mesh->primitives()) {
    const auto corner = [&](int k) {
      return grid.Snap(Point(ToVector(mesh->vertices()[triangle[k]].position)));
    };
    reference::Rasterize({corner(0), corner(1), corner(2)}, grid,
                         [&](const reference::Fragment& f) { ++hits[f.y * options.width + f.x]; });
  }
  return hits;
}

TEST(Rasterize, TopAndLeftEdgesOwnTheirSamples) {
  // A square whose edges run through the centres of the outermost pixels.
  const MeshLists square = {{-0.75, -0.75, 0, 0.75, -0.75, 0, 0.75, 0.75, 0, -0.75, 0.75, 0},
                            {0, 1, 2, 0, 3, 2}};
  // clang-format off
  EXPECT_EQ(CountHits(square, {.width = 4, .height = 4}), (std::vector{1, 1, 1, 0,
                                                                       1, 1, 1, 0,
                                                                       1, 1, 1, 0,
                                                                       0, 0, 0, 0}));
  // clang-format on
}

TEST(Rasterize, RandomMeshHasNoCracksOrDoubleHits) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const RenderOptions options = {
        .width = 64, .height = 64, .sample_point = static_cast<SamplePoint>(seed % 2)};
    const double half_pixel = 1.0 / 64;
    const MeshLists sheet =
        JitteredSheet(random, random.Between(1, 12), seed % 4 < 2 ? half_pixel : 0);
    ASSERT_EQ(CountHits(sheet, options), std::vector<int>(64 * 64, 1)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace frustum::test
