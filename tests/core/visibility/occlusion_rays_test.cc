#include "core/visibility/occlusion_rays.h"

#include <gtest/gtest.h>

#include "core/viewing/transform.h"
#include "tests/support/brute_force_rays.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

TEST(OcclusionRays, AreBlockedWhereATestOfEveryTriangleFindsAFace) {
  Random random(1);
  Scene scene;
  Place(scene, TriangleSoup(random, 12));
  for (int i = 0; i < 9; ++i) {
    Place(scene, BumpyBall(random, 6), Translate(random.InCube(-2, 2)) * Scale({-0.4, 0.6, 0.3}));
  }
  const SceneBvh casters(scene, nullptr, SceneBvh::Faces::kAll);
  const BruteForceRays oracle(scene);
  int blocked = 0;
  int open = 0;
  for (size_t trial = 0; trial < 64; ++trial) {
    // Half of the trials have one direction for all rays, as the sun gives.
    const Vector3 shared = random.OnSphere();
    std::vector<RayPacket> packets(1 + trial / 2 % kMostOcclusionPackets);
    std::vector<bool> expected;
    for (RayPacket& packet : packets) {
      for (int i = 0; i < RayPacket::kRays; ++i) {
        const Ray ray = {random.InCube(-2, 2), trial % 2 == 0 ? shared : random.OnSphere()};
        const double near = random.Uniform(0, 0.5);
        const double far = random.Uniform(0.5, 4);
        for (int axis = 0; axis < 3; ++axis) {
          packet.offset[axis][i] = ToFloats(casters.space.From(ray.origin))[axis];
          packet.direction[axis][i] = ToFloats(ray.direction)[axis];
        }
        packet.near[i] = static_cast<float>(casters.space.scale * near);
        packet.far[i] = static_cast<float>(casters.space.scale * far);
        const bool is_left_out = random.Between(0, 7) == 0;
        if (is_left_out) packet.LeaveOut(i);
        expected.push_back(!is_left_out && !oracle.Along(ray, near, far).empty());
      }
    }
    FrameStats stats;
    TraceOcclusion(casters, packets, stats);
    for (size_t i = 0; i < expected.size(); ++i) {
      const float far = packets[i / RayPacket::kRays].far[i % RayPacket::kRays];
      ASSERT_EQ(far == kEndOfBlockedRay, expected[i]) << "trial " << trial << ", ray " << i;
      ++(expected[i] ? blocked : open);
    }
  }
  EXPECT_GT(blocked, 300);
  EXPECT_GT(open, 300);
}

}  // namespace
}  // namespace frustum::test
