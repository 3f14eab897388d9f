#include "core/viewing/optics.h"

#include <gtest/gtest.h>

#include <numbers>

#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/sample_optics.h"

namespace frustum::test {
namespace {

Vector3 OnPlane(PlanePoint p) { return {p.x, p.y, 0}; }

// The published formula of each model that OpenCV lacks, with the C library's functions. Requires a
// point in front of the eye.
Vector3 PublishedImageOf(const SampleOptics& lens, Vector3 p) {
  const std::vector<double>& k = lens.k;
  const double aside = std::hypot(p.x, p.y);
  const Vector3 outwards = {p.x / aside, p.y / aside, 0};
  const double t = std::atan2(aside, p.z);
  const auto power = [t](int n) { return std::pow(t, n); };
  switch (lens.model) {
    case LensModel::kFisheye:
      return (t + k[0] * power(3) + k[1] * power(5) + k[2] * power(7) + k[3] * power(9)) * outwards;
    case LensModel::kThinPrismFisheye: {
      const auto [u, v, zero] = t * outwards;
      const double gain = 1 + k[0] * power(2) + k[1] * power(4) + k[4] * power(6) + k[5] * power(8);
      return {u * gain + 2 * k[2] * u * v + k[3] * (t * t + 2 * u * u) + k[6] * t * t,
              v * gain + 2 * k[3] * u * v + k[2] * (t * t + 2 * v * v) + k[7] * t * t, 0};
    }
    case LensModel::kRadTanThinPrismFisheye: {
      double r = t;
      for (int i = 0; i < 6; ++i) r += k[i] * power(3 + 2 * i);
      const auto [u, v, zero] = r * outwards;
      const double s = r * r;
      return {u + k[6] * (2 * u * u + s) + 2 * k[7] * u * v + k[8] * s + k[9] * s * s,
              v + k[7] * (2 * v * v + s) + 2 * k[6] * u * v + k[10] * s + k[11] * s * s, 0};
    }
    case LensModel::kFov:
      return std::atan(2 * aside / p.z * std::tan(k[0] / 2)) / k[0] * outwards;
    case LensModel::kDivision: {
      const double r = aside / p.z;
      return (1 - std::sqrt(1 - 4 * k[0] * r * r)) / (2 * k[0] * r) * outwards;
    }
    case LensModel::kEucm:
      return aside / (k[0] * std::sqrt(k[1] * aside * aside + p.z * p.z) + (1 - k[0]) * p.z) *
             outwards;
    default:
      return Vector3{std::atan2(p.x, p.z), 2 * std::asin(p.y / Length(p)), 0} / std::numbers::pi;
  }
}

TEST(Optics, EveryModelFollowsItsPublishedFormula) {
  Random random(1);
  for (const SampleOptics& lens : AllSampleOptics()) {
    if (lens.model == LensModel::kOpencv) continue;
    const Optics optics = lens.Build();
    for (int i = 0; i < 200; ++i) {
      const Vector3 p = random.InCube(-1, 1) + Vector3{0, 0, 3};
      ASSERT_TRUE(Near(OnPlane(optics.ImageOf(p).value()), PublishedImageOf(lens, p), 1e-12))
          << "model " << static_cast<int>(lens.model);
    }
  }
}

TEST(Optics, RayOfTheImageOfADirectionIsThatDirection) {
  Random random(2);
  for (const SampleOptics& lens : AllSampleOptics()) {
    const Optics optics = lens.Build();
    int shown = 0;
    for (int i = 0; i < 3000; ++i) {
      const Vector3 direction = random.OnSphere();
      const std::optional<PlanePoint> image = optics.ImageOf(7 * direction);
      // No picture reaches ten focal lengths from its middle.
      if (!image || Length(OnPlane(*image)) > 10) continue;
      ++shown;
      ASSERT_TRUE(Near(optics.RayOf(*image).value_or(Vector3()), direction, 1e-9))
          << "model " << static_cast<int>(lens.model);
    }
    EXPECT_GT(shown, 300) << "model " << static_cast<int>(lens.model);
  }
}

TEST(Optics, ImageOfTheRayOfAPointIsThatPoint) {
  Random random(3);
  for (const SampleOptics& lens : AllSampleOptics()) {
    const Optics optics = lens.Build();
    const double reach = optics.is_panorama() ? 1 : 3;
    for (int i = 0; i < 3000; ++i) {
      const PlanePoint point = {random.Uniform(-reach, reach), random.Uniform(-reach, reach)};
      const std::optional<Vector3> ray = optics.RayOf(point);
      ASSERT_TRUE(ray || Length(OnPlane(point)) > 0.8) << "model " << static_cast<int>(lens.model);
      if (!ray) continue;
      ASSERT_NEAR(Length(*ray), 1, 1e-14);
      ASSERT_TRUE(Near(OnPlane(optics.ImageOf(*ray).value()), OnPlane(point), 1e-9));
    }
  }
}

TEST(Optics, RaysOfManyPointsHaveTheBitsOfEachAlone) {
  Random random(4);
  for (const SampleOptics& lens : AllSampleOptics()) {
    const Optics optics = lens.Build();
    std::vector<std::optional<PlanePoint>> points;
    std::vector<Vector3> expected;
    for (int i = 0; i < 1003; ++i) {
      points.emplace_back(PlanePoint{random.Uniform(-3, 3), random.Uniform(-2, 2)});
      expected.push_back(optics.RayOf(*points.back()).value_or(Vector3()));
    }
    std::vector<Vector3> rays(points.size());
    optics.RaysOf(points, rays);
    EXPECT_TRUE(rays == expected) << "model " << static_cast<int>(lens.model);
  }
}

TEST(Optics, FisheyeSeesBehindTheEyeAndOpencvsModelDoesNot) {
  const Vector3 behind = {1, 0, -1};
  EXPECT_NEAR((SampleOptics{LensModel::kFisheye, {}}).Build().ImageOf(behind).value().x,
              0.75 * std::numbers::pi, 1e-14);
  EXPECT_FALSE((SampleOptics{LensModel::kOpencv, {0.1}}).Build().ImageOf(behind));
}

}  // namespace
}  // namespace frustum::test
