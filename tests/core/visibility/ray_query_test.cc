#include "core/visibility/ray_query.h"

#include <gtest/gtest.h>

#include "core/viewing/transform.h"
#include "tests/support/brute_force_rays.h"
#include "tests/support/matchers.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

std::vector<RayHit> HitsOf(const Scene& scene, const std::vector<Ray>& rays, double near = 0,
                           double far = Box::kInfinity) {
  std::vector<RayHit> hits(rays.size());
  WorkMeter meter(UINT64_MAX);
  CastRays(scene, SceneBvh(scene, nullptr, SceneBvh::Faces::kAll),
           {rays.size(), [&](size_t i) { return rays[i]; }, near, far}, meter,
           [&](size_t i, const RayHit& hit) { hits[i] = hit; });
  return hits;
}

TEST(RayQuery, FindsWhatATestOfEveryTriangleFindsWhereverTheSceneAndTheOriginsAre) {
  Random random(1);
  for (const Vector3 place : {Vector3{}, Vector3{4e6, 5e5, 4.8e6}}) {
    Scene scene;
    Place(scene, TriangleSoup(random, 30), Translate(place));
    Place(scene, BumpyBall(random, 6), Translate(place) * Scale({-1, 2, 0.5}));
    std::vector<Ray> rays;
    for (int i = 0; i < 1001; ++i) {
      const Vector3 direction = random.OnSphere();
      const double back = i % 3 == 0 ? 1e5 : random.Uniform(0, 4);
      rays.push_back({place + random.InCube(-1, 1) - back * direction, direction});
    }
    const std::vector<RayHit> hits = HitsOf(scene, rays, 0.5, 1e5 + 1);
    const BruteForceRays oracle(scene);
    int count = 0;
    for (size_t i = 0; i < rays.size(); ++i) {
      const std::vector<Crossing> crossings = oracle.Along(rays[i], 0.5, 1e5 + 1);
      ASSERT_EQ(hits[i].primitive, crossings.empty() ? kNoPrimitive : crossings[0].primitive) << i;
      if (crossings.empty()) continue;
      ++count;
      ASSERT_NEAR(hits[i].distance, crossings[0].t, 1e-7);
      ASSERT_TRUE(Near(hits[i].barycentrics, crossings[0].barycentrics, 1e-6));
      ASSERT_LT(Dot(hits[i].normal, rays[i].direction), 0);
    }
    EXPECT_GT(count, 300);
  }
}

TEST(RayQuery, NoRayLeaksThroughAVertexOfAClosedMesh) {
  Random random(2);
  Scene scene;
  Place(scene, BumpyBall(random, 20));
  std::vector<Ray> rays;
  for (const Vertex& vertex : scene.instances()[0].mesh->vertices())
    rays.push_back({{}, 3 * ToVector(vertex.position)});
  const std::vector<RayHit> hits = HitsOf(scene, rays);
  for (size_t i = 0; i < rays.size(); ++i)
    ASSERT_NEAR(hits[i].distance, Length(rays[i].direction) / 3, 1e-6);
}

TEST(RayQuery, FaceUnderAProjectiveMatrixIsHitWhereItIsDrawn) {
  Scene scene;
  // w = 1 + x, so the point (0.25, 0.25, 2) of the face goes to (0.2, 0.2, 1.6).
  Place(scene, {.positions = {0, 0, 2, 1, 0, 2, 0, 1, 2}},
        Matrix4::FromRows({1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {1, 0, 0, 1}));
  const RayHit hit = HitsOf(scene, {{{0.2, 0.2, -1}, {0, 0, 1}}})[0];
  EXPECT_NEAR(hit.distance, 2.6, 1e-12);
  EXPECT_TRUE(Near(hit.barycentrics, {0.5, 0.25, 0.25}));
}

}  // namespace
}  // namespace frustum::test
