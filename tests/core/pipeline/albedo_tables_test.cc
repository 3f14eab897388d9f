#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "core/math/vector.h"
#include "core/pipeline/albedo_tables.h"
#include "core/pipeline/brdf.h"

namespace frustum::test {
namespace {

// The integral of brdf(l, h) (n.l) over the hemisphere, by the midpoint rule, with n along z.
template <class Brdf>
double SumOverLights(Vector3 v, const Brdf& brdf) {
  constexpr int kSteps = 300;
  double sum = 0;
  for (int i = 0; i < kSteps; ++i) {
    const double z = (i + 0.5) / kSteps;
    for (int j = 0; j < kSteps; ++j) {
      const double azimuth = std::numbers::pi * (j + 0.5) / kSteps;
      const Vector3 l = {std::sqrt(1 - z * z) * std::cos(azimuth),
                         std::sqrt(1 - z * z) * std::sin(azimuth), z};
      sum += brdf(l, Unit(l + v)) * z;
    }
  }
  return sum * 2 * std::numbers::pi / (kSteps * kSteps);
}

TEST(AlbedoTables, AgreeWithPlainSumsOverTheLights) {
  for (const double cosine : {0.15, 0.5, 0.97}) {
    for (const double roughness : {0.35, 0.6, 1.0}) {
      SCOPED_TRACE(testing::Message() << cosine << ", " << roughness);
      const Vector3 v = {std::sqrt(1 - cosine * cosine), 0, cosine};
      const double alpha = roughness * roughness;
      const auto [of_f0, of_f90] = MicrofacetAlbedos().At(cosine, roughness);
      for (const double f0 : {0.04, 1.0}) {
        EXPECT_NEAR(f0 * of_f0 + of_f90,
                    SumOverLights(v,
                                  [&](Vector3 l, Vector3 h) {
                                    return MicrofacetDistribution(alpha, h.z) *
                                           SmithVisibility(alpha, l.z, v.z) *
                                           std::lerp(f0, 1.0, SchlickWeight(Dot(v, h)));
                                  }),
                    0.015);
      }
      const double sheen = SumOverLights(v, [&](Vector3 l, Vector3 h) {
        return SheenDistribution(alpha, h.z) * SheenVisibility(l.z, v.z);
      });
      EXPECT_NEAR(SheenAlbedos().At(cosine, roughness)[0], std::min(sheen, 1.0), 0.015);
    }
  }
}

}  // namespace

}  // namespace frustum::test
