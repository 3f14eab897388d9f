// What all four methods must agree on.
#include <gtest/gtest.h>

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include "core/render/fate.h"
#include "core/viewing/classical.h"
#include "core/viewing/pose.h"
#include "core/viewing/transform.h"
#include "core/visibility/unsuitable.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

constexpr std::array kMethods = {Visibility::kZBuffer, Visibility::kHierarchicalZ, Visibility::kBsp,
                                 Visibility::kRayCast};

// What the geometry alone says of a triangle near one sample. Snapping and rounding let a method
// see any point of a small square around the sample in its place.
struct NearSample {
  bool may_cover, must_cover;
  double least_ndc_z, greatest_ndc_z;
};

// Requires a shot whose viewport is the image, and which has one instance for each node.
NearSample Examine(const Shot& shot, PixelId id, int x, int y) {
  constexpr double kReachPixels = 1.0 / 128;
  if (id == kNoPixelId) return {true, true, INFINITY, INFINITY};
  const Instance& instance = shot.scene.instances()[id.node];
  const auto [a, b, c] = instance.mesh->CornersIn(
      shot.camera.ClipFromWorld() * instance.world_from_model, id.primitive);
  // Olano and Greer: this takes NDC (x, y, 1) to the barycentrics over w, with no clipping.
  const glm::dmat3 corners_from_ndc =
      glm::inverse(glm::dmat3(a.x, a.y, a.w, b.x, b.y, b.w, c.x, c.y, c.w));

  NearSample near = {.least_ndc_z = INFINITY, .greatest_ndc_z = -INFINITY};
  std::array<int, 5> corners_inside{};  // Of each edge, the near plane and the far plane.
  for (const double dx : {-kReachPixels, kReachPixels}) {
    for (const double dy : {-kReachPixels, kReachPixels}) {
      const glm::dvec3 over_w =
          corners_from_ndc * glm::dvec3(2 * (x + 0.5 + dx) / shot.options.width - 1,
                                        1 - 2 * (y + 0.5 + dy) / shot.options.height, 1);
      const double z = glm::dot(over_w, glm::dvec3(a.z, b.z, c.z));
      const std::array sides = {over_w.x, over_w.y, over_w.z, 1 + z, 1 - z};
      for (size_t i = 0; i < sides.size(); ++i) corners_inside[i] += sides[i] >= 0 ? 1 : 0;
      near.least_ndc_z = std::min(near.least_ndc_z, z);
      near.greatest_ndc_z = std::max(near.greatest_ndc_z, z);
    }
  }
  near.may_cover = std::ranges::min(corners_inside) > 0;
  near.must_cover = std::ranges::min(corners_inside) == 4;
  return near;
}

bool MayShow(const NearSample& shown, const NearSample& rival) {
  return shown.may_cover && !(rival.must_cover && rival.greatest_ndc_z < shown.least_ndc_z);
}

// Fails unless few pixels differ, and the geometry allows both answers at each of them: the sample
// is on an edge of the nearer triangle, or where the two cross.
void ExpectOnlyEdgesAndTies(const Shot& shot, const Frame& expected, const Frame& actual) {
  const PixelRect& image = expected.window;
  size_t differing = 0;
  for (int y = 0; y < image.bottom; ++y) {
    for (int x = 0; x < image.right; ++x) {
      const PixelId expected_id = expected.Pixels<Output::kIds>()[expected.IndexOf(x, y)];
      const PixelId actual_id = actual.Pixels<Output::kIds>()[actual.IndexOf(x, y)];
      if (expected_id == actual_id) continue;
      ++differing;
      const NearSample first = Examine(shot, expected_id, x, y);
      const NearSample second = Examine(shot, actual_id, x, y);
      ASSERT_TRUE(MayShow(first, second) && MayShow(second, first)) << "at " << x << ", " << y;
    }
  }
  EXPECT_LT(static_cast<double>(differing), 0.003 * static_cast<double>(image.Area()));
}

void ExpectMethodsAgree(const Shot& shot) {
  const Frame expected = DrawBy(shot, Visibility::kZBuffer);
  EXPECT_GT(expected.stats.samples_covered, 500U);
  EXPECT_TRUE(SameImages(expected, DrawBy(shot, Visibility::kHierarchicalZ)));
  for (const Visibility method : {Visibility::kBsp, Visibility::kRayCast}) {
    SCOPED_TRACE(method == Visibility::kBsp ? "bsp" : "ray_cast");
    ExpectOnlyEdgesAndTies(shot, expected, DrawBy(shot, method));
  }
}

Shot CrossingTriangles(Random& random) {
  Shot shot = {.options = {.width = 160,
                           .height = 120,
                           .cull = static_cast<Cull>(random.Between(0, 2)),
                           .outputs = {Output::kColor, Output::kDepth, Output::kIds}}};
  Place(shot.scene, TriangleSoup(random, 200));
  Place(shot.scene, TriangleSoup(random, 100), Rotate(random.OnSphere(), 50) * Scale({-1, 0.7, 1}));
  shot.camera = {
      EyeFromWorld(LookAt{random.Uniform(0.1, 4) * random.OnSphere(), {}, random.OnSphere()}),
      PerspectiveClipFromEye(VolumeOf({70, 4.0 / 3, 0.05, 4}))};
  return shot;
}

TEST(Visibility, MethodsDifferOnlyOnEdgesAndTiesOnCrossingTriangles) {
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ExpectMethodsAgree(CrossingTriangles(random));
  }
}

TEST(Visibility, MethodsAgreeThroughEveryKindOfCamera) {
  const std::vector<Vector3> outline = {{-1, -1, -1}, {1, 1, 1}, {1, -1, 1}, {-1, 1, -1}};
  Random random(1);
  Shot shot = CrossingTriangles(random);
  const Matrix4 pose = Translate({0, 0, -2});
  Matrix4 tilted = PerspectiveClipFromEye({-1, 1.5, -1, 0.8, 1, 3});
  tilted(2, 0) = 0.4;
  Matrix4 endless = PerspectiveClipFromEye({-1, 1, -1, 1, 1, 3});
  endless(2, 2) = -1;
  endless(2, 3) = -2;
  std::vector<Camera> cameras = {
      {pose, tilted},
      {pose, endless},
      {pose, Scale({-1, 1, 1}) * endless},
      {pose, Scale({1, 1, -1}) * tilted},
      {pose, OrthographicClipFromEye({-1, 1, -1, 1, 2.5, 1})},
      {Translate({0, 0, -1e5}), PerspectiveClipFromEye({-1, 1, -1, 1, 1e5 - 2, 1e5 + 2})},
      {{}, OrthographicClipFromEye({-1, 1, -1, 1, -1e4, 1e4})}};
  for (int view = 0; view <= static_cast<int>(ClassicalView::kThreePoint); ++view) {
    cameras.push_back(FrameView(static_cast<ClassicalView>(view), outline, 4.0 / 3));
  }
  for (size_t i = 0; i < 2 * cameras.size(); ++i) {
    SCOPED_TRACE(i / 2);
    shot.camera = cameras[i / 2];
    shot.options.cull = i % 2 == 0 ? Cull::kNone : Cull::kBack;
    ExpectMethodsAgree(shot);
  }
}

TEST(Visibility, MethodsAgreeOnScenesThatAreTinyHugeFarOffFlatOrProjective) {
  Matrix4 projective;
  projective(3, 0) = 0.2;
  const std::vector<std::pair<Matrix4, Matrix4>> worlds_and_models = {
      {Scale({1e-12, 1e-12, 1e-12}), {}},
      {Scale({1e12, 1e12, 1e12}), {}},
      {Translate({3e7, 0, 1e7}), {}},
      {{}, projective},
      {{}, Scale({1, 1, 1e-4})}};
  for (size_t i = 0; i < worlds_and_models.size(); ++i) {
    SCOPED_TRACE(i);
    const auto& [world, model] = worlds_and_models[i];
    Random random(i);
    Shot shot = CrossingTriangles(random);
    shot.scene = {};
    shot.options.cull = Cull::kBack;
    Place(shot.scene, BumpyBall(random, 6), world * model * Scale({-1, 1, 1}));
    shot.camera.eye_from_world =
        Translate({0, 0, -2.5}) * Rotate({1, 1, 0}, 30) * Inverse(world).value();
    EXPECT_GT(DrawBy(shot, Visibility::kRayCast).stats.samples_covered, 1000U);
    ExpectMethodsAgree(shot);
  }
}

TEST(Visibility, OfCoplanarFacesEveryMethodShowsTheFirst) {
  Random random(1);
  Shot shot = {.camera = {Translate({0, 0, -1}), PerspectiveClipFromEye(VolumeOf({60, 1, 0.1, 9}))},
               .options = {.width = 80, .height = 80, .outputs = {Output::kColor, Output::kIds}}};
  for (const int cells : {3, 1, 7}) Place(shot.scene, JitteredSheet(random, cells, 0));
  for (const Visibility method : kMethods) {
    const Frame frame = DrawBy(shot, method);
    for (const PixelId id : frame.Pixels<Output::kIds>()) ASSERT_EQ(id.node, 0);
  }
}

TEST(Visibility, ClosedMeshHasNoCracksByAnyMethod) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Shot shot = {.options = {.width = 201, .height = 151}};
    Place(shot.scene, BumpyBall(random, random.Between(3, 30)));
    // Every other camera has a ray through a vertex that many triangles share.
    shot.camera = {EyeFromWorld(seed % 2 == 0 ? LookAt{{}, {0, 1, 0}, {1, 0, 0}}
                                              : LookAt{random.InCube(-0.1, 0.1), random.OnSphere(),
                                                       random.OnSphere()}),
                   PerspectiveClipFromEye(VolumeOf(
                       {seed % 4 == 0 ? 1e-4 : random.Uniform(1, 170), 4.0 / 3, 1e-3, 10}))};
    for (const Visibility method : kMethods) {
      ASSERT_EQ(DrawBy(shot, method).stats.samples_covered, 201U * 151) << "seed " << seed;
    }
  }
}

TEST(Visibility, BothFormsOfTheBackFaceTestAgreeWithEveryMethod) {
  Random random(1);
  int hidden_faces = 0;
  int shown_faces = 0;
  for (int trial = 0; trial < 300; ++trial) {
    Shot shot = CrossingTriangles(random);
    const bool parallel = trial % 3 == 0;
    const Lens lens = {{-2, 2, -2, 2, 1, 20}, parallel, {0.3, -0.2, 5}};
    shot.camera = Camera::WithLens(Translate({0, 0, -5}) * Rotate(random.OnSphere(), trial), lens);
    shot.scene = {};
    MeshLists triangle;
    for (int k = 0; k < 3; ++k) triangle.AddVertex(random.InCube(-1, 1));
    Place(shot.scene, triangle);
    shot.options.cull = Cull::kNone;
    if (Draw(shot).stats.samples_covered < 5) continue;

    const Instance& instance = shot.scene.instances()[0];
    const auto [a, b, c] = instance.mesh->CornersOf(0);
    const Vector3 normal = AreaVector(a, b, c);
    const Matrix4 world_from_eye = Inverse(shot.camera.eye_from_world).value();
    const Vector3 sight = parallel ? Xyz(world_from_eye * Direction({-0.3, 0.2, -1}))
                                   : (a + b + c) / 3 - shot.camera.Eye();
    const bool hidden = Dot(sight, normal) > 0;
    ++(hidden ? hidden_faces : shown_faces);
    ASSERT_EQ(hidden, Dot({normal.x, normal.y, normal.z, -Dot(normal, a)},
                          shot.camera.CenterOfProjection()) < 0);

    shot.options.cull = Cull::kBack;
    std::vector<ClipVertex> unused;
    ASSERT_EQ(hidden,
              FateOf(Placement::Of(instance, shot.camera.ClipFromWorld(), false, Cull::kBack), 0,
                     unused) == Fate::kCulled);
    for (const Visibility method : kMethods) {
      ASSERT_EQ(hidden, DrawBy(shot, method).stats.samples_covered == 0) << "trial " << trial;
    }
  }
  EXPECT_GT(std::min(hidden_faces, shown_faces), 100);
}

TEST(Visibility, CountsTellWhatBecameOfEachTriangle) {
  Shot shot = {.camera = {{}, OrthographicClipFromEye({0, 8, 0, 8, 0, 10})},
               .options = {.width = 8,
                           .height = 8,
                           .cull = Cull::kBack,
                           .outputs = {Output::kColor, Output::kOverdraw}}};
  Place(shot.scene, {{-1, -1, -1, 20,   -1, -1, -1, 20,   -1,     // Covers all 64 pixels.
                      0,  0,  -5, 0,    4,  -5, 4,  0,    -5,     // Faces away.
                      30, 0,  -5, 34,   0,  -5, 30, 4,    -5,     // Is beside the view.
                      0,  0,  -5, 4.2F, 0,  -5, 0,  4.2F, -5,     // Covers 1 + 2 + 3 + 4.
                      7,  7,  1,  7.2F, 7,  -2, 7,  7.2F, -2}});  // Crosses the near plane.
  for (const Visibility method : {Visibility::kZBuffer, Visibility::kBsp}) {
    const Frame frame = DrawBy(shot, method);
    EXPECT_EQ(frame.stats.triangles_in, 5U);
    EXPECT_EQ(frame.stats.triangles_culled_by_facing, 1U);
    EXPECT_EQ(frame.stats.triangles_culled_by_frustum, 1U);
    EXPECT_EQ(frame.stats.triangles_clipped, 1U);
    EXPECT_EQ(
        method == Visibility::kBsp ? frame.stats.fragments_painted : frame.stats.fragments_tested,
        74U);
    EXPECT_EQ(std::ranges::count(frame.Pixels<Output::kOverdraw>(), 2), 10);
  }
  EXPECT_EQ(DrawBy(shot, Visibility::kRayCast).stats.rays, 64U);
}

TEST(Visibility, OverdrawAddsUpToTheFragmentsOfAPlainZBuffer) {
  for (int seed = 0; seed < 40; ++seed) {
    const Frame frame = DrawBy(RandomShotOfAnyKind(seed), Visibility::kZBuffer);
    uint64_t sum = 0;
    for (const int32_t count : frame.Pixels<Output::kOverdraw>()) sum += count;
    EXPECT_EQ(sum, frame.stats.fragments_tested) << "seed " << seed;
  }
}

TEST(Visibility, TreesInTheWorldRefuseASceneThatReachesInfinity) {
  Random random(1);
  Shot shot = CrossingTriangles(random);
  Place(shot.scene, BumpyBall(random, 4), ProjectCentral({0, 0, -1}, 1));
  EXPECT_TRUE(
      SameImages(DrawBy(shot, Visibility::kZBuffer), DrawBy(shot, Visibility::kHierarchicalZ)));
  EXPECT_THROW(DrawBy(shot, Visibility::kBsp), UnsuitableScene);
  EXPECT_THROW(DrawBy(shot, Visibility::kRayCast), UnsuitableScene);
}

}  // namespace
}  // namespace frustum::test
