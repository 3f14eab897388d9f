#include "core/viewing/projection.h"

#include <glm/gtc/matrix_transform.hpp>

#include "core/math/bounds.h"
#include "core/viewing/viewport.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

ViewVolume RandomVolume(Random& random) {
  const Vector3 low = random.InCube(-2, 2);
  const Vector3 size = random.InCube(0.1, 4);
  const double near = random.Uniform(0.1, 3);
  return {low.x, low.x + size.x, low.y, low.y + size.y, near, near + 10 * size.z};
}

TEST(Projection, MatricesAreGlms) {
  Random random(1);
  for (int i = 0; i < 100; ++i) {
    const ViewVolume volume = RandomVolume(random);
    const auto [l, r, b, t, n, f] = volume;
    EXPECT_TRUE(Near(PerspectiveClipFromEye(volume), FromGlm(glm::frustum(l, r, b, t, n, f))));
    EXPECT_TRUE(Near(OrthographicClipFromEye(volume), FromGlm(glm::ortho(l, r, b, t, n, f))));
    const FieldOfView field = {random.Uniform(1, 179), random.Uniform(0.2, 5), n, f};
    EXPECT_TRUE(
        Near(PerspectiveClipFromEye(VolumeOf(field)),
             FromGlm(glm::perspective(glm::radians(field.fovy_degrees), field.aspect, n, f))));
  }
}

TEST(Projection, VolumeCornersMapToCubeCorners) {
  Random random(2);
  const Box cube = {{-1, -1, -1}, {1, 1, 1}};
  for (int i = 0; i < 800; ++i) {
    const ViewVolume v = RandomVolume(random);
    const Vector3 corner = Box{{v.left, v.bottom, -v.near}, {v.right, v.top, -v.far}}.Corner(i % 8);
    const double spread = -corner.z / v.near;
    const Vector4 on_pyramid = {spread * corner.x, spread * corner.y, corner.z, 1};
    EXPECT_TRUE(Near(DivideByW(OrthographicClipFromEye(v) * Point(corner)), cube.Corner(i % 8)));
    EXPECT_TRUE(Near(DivideByW(PerspectiveClipFromEye(v) * on_pyramid), cube.Corner(i % 8)));
  }
}

TEST(Viewport, CubeFillsTheViewport) {
  const Matrix4 screen_from_ndc = ScreenFromNdc({10, -20, 300, 200});
  EXPECT_EQ(screen_from_ndc * Point({-1, -1, -1}), Point({10, -20, 0}));
  EXPECT_EQ(screen_from_ndc * Point({1, 1, 1}), Point({310, 180, 1}));
}

}  // namespace
}  // namespace frustum::test
