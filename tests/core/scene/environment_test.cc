#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "core/scene/environment_sources.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

constexpr int kPanoramaWidth = 256, kPanoramaHeight = 128;

// As the contract lays a panorama out.
Vector3 DirectionOfPixel(int x, int y) {
  const double longitude = 2 * std::numbers::pi * ((x + 0.5) / kPanoramaWidth - 0.5);
  const double polar = std::numbers::pi * (y + 0.5) / kPanoramaHeight;
  return {std::sin(polar) * std::cos(longitude), std::cos(polar),
          std::sin(polar) * std::sin(longitude)};
}

template <class LightFrom>
Environment PanoramaOf(const LightFrom& light_from) {
  std::vector<float> rgb;
  for (int i = 0; i < kPanoramaWidth * kPanoramaHeight; ++i) {
    const auto [r, g, b] = light_from(DirectionOfPixel(i % kPanoramaWidth, i / kPanoramaWidth));
    rgb.insert(rgb.end(), {static_cast<float>(r), static_cast<float>(g), static_cast<float>(b)});
  }
  return EnvironmentOfPanorama(kPanoramaWidth, kPanoramaHeight, rgb);
}

TEST(Environment, EvenLightStaysEvenAtEveryRoughness) {
  const Environment even = PanoramaOf([](Vector3) { return Vector3{3, 2, 1}; });
  Random random(1);
  for (int i = 0; i < 500; ++i)
    EXPECT_LT(Length(even.Glossy(random.OnSphere(), random.Uniform(0, 1)) - Vector3{3, 2, 1}),
              0.01);
}

// Over a hemisphere, the mean of the directions weighted by the cosine is 2/3 of the normal.
TEST(Environment, MirrorShowsALinearLightAndAMattSurfaceTwoThirdsOfItsSlope) {
  const Vector3 one = {1, 1, 1};
  const Environment linear = PanoramaOf([&](Vector3 d) { return one + d; });
  Random random(2);
  for (int i = 0; i < 500; ++i) {
    const Vector3 d = random.OnSphere();
    EXPECT_LT(MaxComponent(Abs(linear.Glossy(d, 0) - (one + d))), 0.01);
    EXPECT_LT(MaxComponent(Abs(linear.Matt(d) - (one + 2.0 / 3 * d))), 0.02);
  }
}

TEST(Environment, BlurOfASmallSunIsThatOfASumOverAllPixels) {
  const Vector3 sun = Unit({1, 1, 2});
  const auto light_from = [&](Vector3 d) { return Vector3{Dot(d, sun) > 0.998 ? 2000 : 0.5}; };
  const Environment sky = PanoramaOf(light_from);
  Random random(3);
  for (int trial = 0; trial < 30; ++trial) {
    const Vector3 axis = Unit(sun + 0.8 * random.OnSphere());
    const double roughness = random.Between(3, 7) / 7.0;
    const double squared_alpha = std::pow(roughness, 4);
    double light = 0;
    double weight = 0;
    for (int i = 0; i < kPanoramaWidth * kPanoramaHeight; ++i) {
      const Vector3 l = DirectionOfPixel(i % kPanoramaWidth, i / kPanoramaWidth);
      const double n_dot_h = Dot(axis, Unit(axis + l));
      const double share = std::max(Dot(axis, l), 0.0) * std::sqrt(1 - l.y * l.y) /
                           std::pow(n_dot_h * n_dot_h * (squared_alpha - 1) + 1, 2);
      light += share * light_from(l).x;
      weight += share;
    }
    EXPECT_NEAR(sky.Glossy(axis, roughness).x, light / weight, 0.05 * light / weight) << roughness;
  }
}

TEST(StudioEnvironment, GivesAboutOneToASurfaceThatFacesTheCamera) {
  EXPECT_NEAR(StudioEnvironment().Matt({0, 0, 1}).y, 1, 0.1);
}

}  // namespace

}  // namespace frustum::test
