#include "core/raster/tile_kernels.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "tests/support/random.h"

namespace frustum::test {
namespace {

TEST(TileKernels, BoxIsOccludedExactlyWhenAllItsSamplesAreNearer) {
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    Random random(1);
    const auto tile = std::make_unique<Tile>();
    for (int trial = 0; trial < 2000; ++trial) {
      tile->Start({128, 64, 192, 128}, {0, 0, 1000, 1000});
      OpenTile(*tile);
      // A wall with one sample that is no nearer than the box, in the box or just beside it.
      const int side = trial % 2 == 0 ? 16 : 64;
      const int left = random.Between(0, 63);
      const int top = random.Between(0, 63);
      const PixelRect box = {left, top, left + random.Between(1, side),
                             top + random.Between(1, side)};
      const int x = std::clamp(random.Between(box.left - 3, box.right + 2), 0, 63);
      const int y = std::clamp(random.Between(box.top - 3, box.bottom + 2), 0, 63);
      tile->depth.fill(0.75F);
      tile->depth[Tile::SampleIndex(x, y)] = 0.5F;
      tile->NoteDrawn(~0U);
      EXPECT_EQ(IsOccluded(box.Moved(128, 64), 0.5F, *tile), !box.Contains(x, y))
          << hwy::TargetName(target) << ", trial " << trial;
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace frustum::test
