#include "core/viewing/convention.h"

#include "tests/support/matchers.h"
#include "tests/support/random_lenses.h"

namespace frustum::test {
namespace {

// Bits 0, 1 and 2 choose right, top and far.
Vector3 CornerOf(const Lens& lens, int corner) {
  const ViewVolume& v = lens.volume;
  const double distance = (corner & 4) != 0 ? v.far : v.near;
  const double spread = lens.parallel ? 1 : distance / v.near;
  const double past_plane = distance - lens.shear.plane_distance;
  return {spread * ((corner & 1) != 0 ? v.right : v.left) - past_plane * lens.shear.dx_dz,
          spread * ((corner & 2) != 0 ? v.top : v.bottom) - past_plane * lens.shear.dy_dz,
          -distance};
}

TEST(Convention, VolumeCornersLandOnTheCanonicalCorners) {
  Random random(1);
  for (const Convention& convention : kAllConventions) {
    for (int trial = 0; trial < 30; ++trial) {
      const Lens lens = RandomLens(random, trial % 3);
      const Pipeline pipeline(convention, Camera::WithLens({}, lens), {0, 0, 8, 8}, 8);
      for (int corner = 0; corner < 8; ++corner) {
        const Vector4 clip =
            pipeline.clip_from_eye * pipeline.eye_from_world * Point(CornerOf(lens, corner));
        ASSERT_TRUE(
            Near(DivideByW(clip), {(corner & 1) != 0 ? 1.0 : -1.0,
                                   ((corner & 2) != 0) != convention.ndc_y_down ? 1.0 : -1.0,
                                   (corner & 4) != 0 ? convention.ndc_far : convention.ndc_near}));
      }
    }
  }
}

TEST(Convention, OnePointHasTheTextbooksNumbers) {
  // (1, 1, -2) in a right angle of view from 1 to 4 is 2/3 of the way along NDC z.
  const Camera camera = Camera::WithLens({}, {{-1, 1, -1, 1, 1, 4}});
  struct Row {
    Convention convention;
    double eye_z, clip_w;
    Vector3 screen;
  };
  for (const auto& [convention, eye_z, clip_w, screen] : {
           Row{kOpenGl, -2, 2, {17.5, 27.5, 2.0 / 3}},
           Row{kWebGpu, -2, 2, {17.5, 72.5, 2.0 / 3}},
           Row{kVulkan, -2, 2, {17.5, 72.5, 2.0 / 3}},
           Row{kDirect3d, 2, 2, {12.5, 72.5, 2.0 / 3}},
           Row{kEyePlusZ, 2, 2, {17.5, 27.5, 2.0 / 3}},
           Row{kShirley, -2, -2, {17.5, 27.5, -1.0 / 3}},
           Row{kVanDam, -2, 0.5, {17, 27, 2.0 / 3}},
       }) {
    const Pipeline pipeline(convention, InWorldOf(convention, camera), {10, 20, 10, 10}, 100);
    const Vector4 eye = pipeline.eye_from_world * Point({1, 1, -2});
    EXPECT_EQ(eye.z, eye_z);
    EXPECT_NEAR((pipeline.clip_from_eye * eye).w, clip_w, 1e-12);
    EXPECT_TRUE(Near(pipeline.ToScreen(pipeline.clip_from_eye * eye), screen));
  }
}

TEST(Convention, CrossRatiosAndDepthOrderSurvive) {
  Random random(2);
  const auto cross_ratio = [](const std::array<Vector3, 4>& p) {
    return Length(p[2] - p[0]) * Length(p[3] - p[1]) / (Length(p[2] - p[1]) * Length(p[3] - p[0]));
  };
  for (const Convention& convention : kAllConventions) {
    for (int trial = 0; trial < 30; ++trial) {
      const Pipeline pipeline(convention, Camera::WithLens({}, RandomLens(random, trial % 3)),
                              {0, 0, 8, 8}, 8);
      const Vector3 step = {random.Uniform(-1, 1), random.Uniform(-1, 1), -random.Uniform(0.1, 1)};
      std::array<Vector3, 4> world = {Vector3{1, 2, -0.5}};
      std::array<Vector3, 4> ndc;
      for (int i = 0; i < 4; ++i) {
        if (i > 0) world[i] = world[i - 1] + random.Uniform(0.5, 2) * step;
        ndc[i] = DivideByW(pipeline.clip_from_eye * pipeline.eye_from_world * Point(world[i]));
        ASSERT_TRUE(i == 0 ||
                    (ndc[i].z > ndc[i - 1].z) == (convention.ndc_far > convention.ndc_near));
      }
      ASSERT_NEAR(cross_ratio(ndc), cross_ratio(world), 1e-9);
    }
  }
}

}  // namespace
}  // namespace frustum::test
