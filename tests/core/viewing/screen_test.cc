#include "core/viewing/screen.h"

#include "tests/support/matchers.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

TEST(Screen, PointAppearsWhereItsRayMeetsTheRectangle) {
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    const Vector3 u = random.OnSphere();
    const Screen screen = {random.InCube(-3, 3), u, Unit(Cross(u, random.OnSphere())), 4, 2};
    const Vector3 eye = random.InCube(-9, 9);
    const Vector3 at = random.InCube(-2, 2);
    const Vector3 on_screen = screen.center + at.x * screen.u + at.y * screen.v;
    const Vector4 clip = CameraThrough(screen, eye, 0.1, 50).ClipFromWorld() *
                         Point(eye + random.Uniform(0.5, 3) * (on_screen - eye));
    ASSERT_GT(clip.w, 0);
    ASSERT_TRUE(Near(Vector3{clip.x / clip.w, clip.y / clip.w}, {at.x / 2, at.y}));
  }
}

}  // namespace
}  // namespace frustum::test
