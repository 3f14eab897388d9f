#include "core/viewing/framing.h"

#include <gtest/gtest.h>

#include "core/clip/outcode.h"
#include "core/viewing/transform.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

TEST(Framing, SubjectIsInViewFromEverySideAndFillsIt) {
  Random random(1);
  for (const double aspect : {0.3, 1.0, 2.5}) {
    const Sphere subject = {random.InCube(-100, 100), random.Uniform(0.001, 50)};
    const Matrix4 view = EyeFromWorld(Orbit(FramingPose(subject, aspect), random.Uniform(0, 360)));
    const Matrix4 projection = PerspectiveClipFromEye(
        VolumeOf(EnclosingFieldOfView(TransformSphere(view, subject), aspect)));
    double reach = 0;
    for (int i = 0; i < 2000; ++i) {
      const Vector4 clip =
          projection * view * Point(subject.center + subject.radius * random.OnSphere());
      ASSERT_EQ(ClipVolume{}.OutcodeOf(clip), 0U);
      reach = std::max({reach, clip.x / clip.w, clip.y / clip.w});
    }
    EXPECT_GT(reach, 0.9);
  }
}

TEST(Framing, TransformedSphereHoldsTheTransformedPoints) {
  Random random(2);
  const Sphere sphere = {{1, 2, 3}, 2};
  for (int i = 0; i < 1000; ++i) {
    const Vector3 factors = random.InCube(-3, 3);
    const Matrix4 m = Scale(factors) * Rotate(random.OnSphere(), 50);
    const Sphere image = TransformSphere(m, sphere);
    const Vector3 point = Xyz(m * Point(sphere.center + sphere.radius * random.OnSphere()));
    EXPECT_LE(Length(point - image.center), image.radius);
    // A row sum of a symmetric 3 x 3 matrix is at most sqrt(3) times its largest eigenvalue.
    EXPECT_LE(image.radius, std::pow(3, 0.25) * MaxComponent(Abs(factors)) * sphere.radius);
  }
}

}  // namespace
}  // namespace frustum::test
