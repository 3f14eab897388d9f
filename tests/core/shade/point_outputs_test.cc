#include "core/pipeline/sample_grid.h"
#include "core/reference/render.h"
#include "core/viewing/optics.h"
#include "core/viewing/pose.h"
#include "core/viewing/sight.h"
#include "core/viewing/transform.h"
#include "tests/support/matchers.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

// What the outputs say of one pixel that shows a primitive.
struct ShownPoint {
  int x, y;
  const Instance& instance;
  uint32_t number;
  Vector3 position, barycentrics, uv, flow;
  double distance;
};

// Visits every seventh pixel, and returns how many of them show anything.
template <class Visit>
int ForShownPoints(const Shot& shot, const Frame& frame, const Visit& visit) {
  int count = 0;
  for (size_t i = 0; i < frame.window.Area(); i += 7) {
    const PixelId id = frame.Pixels<Output::kIds>()[i];
    if (id == kNoPixelId) continue;
    const auto [x, y, z] = frame.Pixels<Output::kPositions>()[i];
    const auto [u, v] = frame.Pixels<Output::kUvs>()[i];
    const auto [right, down] = frame.Pixels<Output::kFlow>()[i];
    visit(ShownPoint{static_cast<int>(i) % shot.options.width,
                     static_cast<int>(i) / shot.options.width,
                     shot.scene.instances()[id.node],
                     static_cast<uint32_t>(id.primitive),
                     {x, y, z},
                     ToVector(frame.Pixels<Output::kBarycentrics>()[i]),
                     {u, v},
                     {right, down},
                     frame.Pixels<Output::kDistance>()[i]});
    ++count;
  }
  return count;
}

// In pixels from the image's top-left corner. z is the clip w.
Vector3 PlaceInImage(const Camera& camera, const RenderOptions& options, Vector3 world) {
  const Vector4 clip = camera.ClipFromWorld() * Point(world);
  const Viewport viewport = options.ViewportOrImage();
  return {viewport.left + (clip.x / clip.w + 1) / 2 * viewport.width,
          options.height - viewport.bottom - (clip.y / clip.w + 1) / 2 * viewport.height, clip.w};
}

Vector3 Weighted(const std::array<Vector3, 3>& values, Vector3 shares) {
  return shares.x * values[0] + shares.y * values[1] + shares.z * values[2];
}

TEST(PointOutputs, PositionsProjectToTheirSamples) {
  int count = 0;
  for (int seed = 0; seed < 30; ++seed) {
    Shot shot = WithPointOutputs(RandomShot(seed));
    shot.options.visibility = static_cast<Visibility>(seed % 5);
    const auto [in_x, in_y] = PlaceInPixel(shot.options.sample_point);
    const Vector3 in_pixel = {in_x, in_y};
    double worst = 0;
    count += ForShownPoints(shot, Draw(shot), [&](const ShownPoint& point) {
      const Vector3 place = PlaceInImage(shot.camera, shot.options, point.position) - in_pixel;
      worst = std::max(worst, std::hypot(place.x - point.x, place.y - point.y));
    });
    // Snapping moves an edge by at most half the diagonal of a subpixel.
    EXPECT_LT(worst, 1.0 / kSubpixelsPerPixel) << "seed " << seed;
  }
  EXPECT_GT(count, 20'000);
}

TEST(PointOutputs, BarycentricsBlendTheCornersIntoThePositionAndTheUv) {
  std::array<int, 3> by_kind{};
  for (int seed = 0; seed < 25; ++seed) {
    const Shot shot = WithPointOutputs(RandomShotOfAnyKind(seed));
    const Vector3 eye = shot.camera.Eye();
    ForShownPoints(shot, Draw(shot), [&](const ShownPoint& point) {
      const Mesh& mesh = *point.instance.mesh;
      const Vector3 shares = point.barycentrics;
      ++by_kind[static_cast<int>(mesh.primitive())];
      ASSERT_GE(-MaxComponent(-shares), 0);
      ASSERT_NEAR(shares.x + shares.y + shares.z, 1, 2e-7);
      ASSERT_TRUE(mesh.primitive() == Primitive::kTriangles || shares.z == 0);
      ASSERT_TRUE(mesh.primitive() != Primitive::kPoints || shares.x == 1);
      const Vector3 in_model = Weighted(mesh.CornersOf(point.number), shares);
      ASSERT_TRUE(
          Near(Xyz(point.instance.world_from_model * Point(in_model)), point.position, 1e-6));
      const auto [a, b, c] = mesh.primitives()[point.number];
      ASSERT_TRUE(mesh.has_uvs()
                      ? Near(Weighted({mesh.UvOf(a, 0), mesh.UvOf(b, 0), mesh.UvOf(c, 0)}, shares),
                             point.uv, 1e-6)
                      : std::isnan(point.uv.x) && std::isnan(point.uv.y));
      ASSERT_NEAR(point.distance,
                  IsParallel(shot.camera.clip_from_eye)
                      ? -(shot.camera.eye_from_world * Point(point.position)).z
                      : Length(point.position - eye),
                  2e-6);
      ASSERT_EQ(point.flow, Vector3());
    });
  }
  EXPECT_GT(std::ranges::min(by_kind), 200);
}

// Turns and shifts each node in its own way.
Scene ShakenScene(const Scene& scene, Random& random) {
  return MovedScene(scene, [&](int /*node*/) {
    const Matrix4 shift = Translate(random.InCube(-0.3, 0.3));
    return shift * Rotate(random.OnSphere(), 10);
  });
}

TEST(PointOutputs, FlowIsTheDifferenceOfTwoProjections) {
  int seen = 0;
  int behind = 0;
  for (int seed = 0; seed < 25; ++seed) {
    Shot shot = WithPointOutputs(RandomShotOfAnyKind(seed));
    Random random(seed);
    const Scene later = ShakenScene(shot.scene, random);
    const Camera camera = RandomShot(seed + 100).camera;
    shot.options.flow_to = FlowTarget{&later, camera};
    ForShownPoints(shot, Draw(shot), [&](const ShownPoint& point) {
      const Matrix4 motion = later.instances()[point.instance.node].world_from_model *
                             Inverse(point.instance.world_from_model).value();
      const Vector3 from = PlaceInImage(shot.camera, shot.options, point.position);
      const Vector3 to = PlaceInImage(camera, shot.options, Xyz(motion * Point(point.position)));
      if (to.z <= 0) {
        ++behind;
        ASSERT_TRUE(std::isnan(point.flow.x) && std::isnan(point.flow.y));
        return;
      }
      ++seen;
      const Vector3 step = {to.x - from.x, to.y - from.y};
      ASSERT_TRUE(Near(point.flow, step, 1e-6 * (1 + Length(step)))) << "seed " << seed;
    });
  }
  EXPECT_GT(seen, 10'000);
  EXPECT_GT(behind, 100);
}

TEST(PointOutputs, FlowFollowsVerticesThatMove) {
  // The default camera shows the square from -1 to 1, at 20 pixels a unit.
  Shot shot = {.options = {.width = 40, .height = 40, .outputs = kSurfaceOutputs}};
  Place(shot.scene, {.positions = {-1, -1, 0, 1, -1, 0, -1, 1, 0}});
  Scene later;
  Place(later, {.positions = {-1, -1, 0, 2, -1.5, 0, -1, 1, 0}});
  shot.options.flow_to = FlowTarget{&later, shot.camera};
  EXPECT_GT(
      ForShownPoints(shot, Draw(shot),
                     [](const ShownPoint& point) {
                       EXPECT_TRUE(Near(point.flow, (point.x + 0.5) / 40 * Vector3{20, 10}, 1e-5));
                     }),
      20);
}

TEST(PointOutputs, DistanceInAnObliqueViewIsAlongItsSlantedRays) {
  Shot shot = {.options = {.width = 30, .height = 30, .outputs = kSurfaceOutputs}};
  shot.camera.clip_from_eye =
      Matrix4::FromRows({1, 0, 0.75, 0}, {0, 1, 0, 0}, {0, 0, -0.1, 0}, {0, 0, 0, 1});
  Place(shot.scene, {.positions = {-50, -50, -4, 50, -50, -4, 0, 50, -4}});
  EXPECT_GT(ForShownPoints(shot, Draw(shot),
                           [](const ShownPoint& point) { EXPECT_NEAR(point.distance, 5, 1e-6); }),
            100);
}

TEST(PointOutputs, AgreeWithTheReferenceToSnapping) {
  for (int seed = 0; seed < 25; ++seed) {
    Shot shot = WithPointOutputs(RandomShotOfAnyKind(seed));
    shot.options.visibility = Visibility::kAuto;
    Random random(seed);
    const Scene later = ShakenScene(shot.scene, random);
    shot.options.flow_to = FlowTarget{&later, shot.camera};
    std::vector<ShownPoint> slow;
    ForShownPoints(shot, reference::Render(shot.scene, shot.camera, shot.options),
                   [&](const ShownPoint& point) { slow.push_back(point); });
    size_t i = 0;
    size_t off = 0;
    ForShownPoints(shot, Draw(shot), [&](const ShownPoint& fast) {
      const ShownPoint& other = slow.at(i++);
      const auto differ = [](Vector3 a, Vector3 b, double most) {
        return std::isnan(a.x) != std::isnan(b.x) || Length(a - b) > most;
      };
      off += differ(fast.position, other.position, 0.01) ||
                     differ(fast.barycentrics, other.barycentrics, 0.03) ||
                     differ(fast.uv, other.uv, 0.01) ||
                     differ(fast.flow, other.flow, 0.05 + 0.01 * Length(fast.flow)) ||
                     std::abs(fast.distance - other.distance) > 0.01
                 ? 1
                 : 0;
    });
    EXPECT_EQ(i, slow.size());
    EXPECT_LE(off, 1 + slow.size() / 100) << "seed " << seed;
  }
}

// The eye is inside a closed ball, at its centre.
Shot InsideABall(LensModel model) {
  Random random(3);
  Shot shot = {.options = {.width = 180,
                           .height = 90,
                           .visibility = Visibility::kRayCast,
                           .outputs = kSurfaceOutputs}};
  Place(shot.scene, BumpyBall(random, 12));
  shot.camera = Camera::WithLens({}, {{-0.1, 0.1, -0.1, 0.1, 0.1, 9}});
  shot.camera.optics = std::make_shared<Optics>(model, std::span<const double>(), 0.1, 9);
  return shot;
}

TEST(PointOutputs, PositionsBehindAFisheyeAreAtTheAngleOfTheirRadius) {
  const Shot shot = InsideABall(LensModel::kFisheye);
  EXPECT_GT(ForShownPoints(shot, Draw(shot),
                           [](const ShownPoint& point) {
                             const double radius =
                                 std::hypot((point.x + 0.5) / 90 - 1, (point.y + 0.5) / 45 - 1);
                             const Vector3 at = point.position;
                             ASSERT_NEAR(std::atan2(std::hypot(at.x, at.y), -at.z), radius, 1e-6);
                             ASSERT_NEAR(point.distance, Length(at), 1e-6);
                           }),
            2000);
}

TEST(PointOutputs, FlowOfATurningPanoramaIsTheSameAcrossItsSeam) {
  Shot shot = InsideABall(LensModel::kEquirectangular);
  Camera turned = shot.camera;
  turned.eye_from_world = Rotate({0, 1, 0}, 30);
  shot.options.flow_to = FlowTarget{.camera = turned};
  // The world turns to the left, and a pixel is 2 degrees wide.
  EXPECT_GT(ForShownPoints(shot, Draw(shot),
                           [](const ShownPoint& point) {
                             ASSERT_TRUE(Near(point.flow, {-15, 0}, 1e-4));
                           }),
            2000);
}

}  // namespace
}  // namespace frustum::test
