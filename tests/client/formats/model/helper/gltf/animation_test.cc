#include <numbers>

#include "tests/support/gltf_checks.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// Keys at 1 s and 3 s.
GltfFile AnimatedTriangle(const std::string& path, const std::string& interpolation,
                          const std::string& type, const std::vector<float>& values) {
  return GltfFile::Triangle("{'attributes': {'POSITION': 0}, 'targets': [{'POSITION': 0}]}")
      .Floats("SCALAR", {1, 3})
      .Floats(type, values)
      .Set("animations",
           "[{'name': 'Go', 'samplers': [{'input': 1, 'output': 2, 'interpolation': '" +
               interpolation + "'}], 'channels': [{'sampler': 0, 'target': {'node': 0, 'path': '" +
               path + "'}}]}]");
}

// Where the vertex (1, 0, 0) goes.
std::vector<double> TipAt(double seconds, const GltfFile& file, const std::string& animation = "") {
  const std::vector<double> all =
      PlacedVertices(file.Read({.time = seconds, .animation = animation}));
  return {all[3], all[4], all[5]};
}

TEST(GltfAnimation, ModelIsAtRestUntilATimeOrAnAnimationIsGiven) {
  const GltfFile file = AnimatedTriangle("translation", "LINEAR", "VEC3", {0, 0, 2, 0, 0, 10});
  EXPECT_EQ(PlacedVertices(file.Read())[2], 0);
  EXPECT_EQ(PlacedVertices(file.Read({.animation = "Go"}))[2], 2);
  EXPECT_EQ(file.Read().animations(0).seconds(), 3);
  EXPECT_EQ(RefusalOf(file, {.animation = "Run"}), R"(it has no animation "Run"; it has 0 "Go")");
}

TEST(GltfAnimation, StepAndLinearKeysAreHeldPastBothEnds) {
  const std::vector<float> keys = {0, 0, 2, 0, 0, 10};
  for (const auto& [seconds, linear, step] :
       std::vector<std::array<double, 3>>{{0, 2, 2}, {1.5, 4, 2}, {3, 10, 10}, {9, 10, 10}}) {
    EXPECT_EQ(TipAt(seconds, AnimatedTriangle("translation", "LINEAR", "VEC3", keys))[2], linear);
    EXPECT_EQ(TipAt(seconds, AnimatedTriangle("translation", "STEP", "VEC3", keys))[2], step);
  }
}

// A Hermite spline reproduces any cubic: here t^3, whose slopes at 1 and 3 are 3 and 27.
TEST(GltfAnimation, CubicSplineFollowsItsTangents) {
  const GltfFile file =
      AnimatedTriangle("weights", "CUBICSPLINE", "SCALAR", {99, 1, 3, 27, 27, 99});
  EXPECT_THAT(TipAt(1.5, file), AreAbout({1 + 1.5 * 1.5 * 1.5, 0, 0}));
  EXPECT_THAT(TipAt(7, file), AreAbout({1 + 27, 0, 0}));
}

// The second key is 120 degrees about z, written with the sign that leads the long way round.
TEST(GltfAnimation, RotationTakesTheShorterArcAtAnEvenSpeed) {
  const float sine = std::numbers::sqrt3_v<float> / 2;
  const GltfFile file =
      AnimatedTriangle("rotation", "LINEAR", "VEC4", {0, 0, 0, 1, 0, 0, -sine, -0.5});
  EXPECT_THAT(TipAt(1.5, file), AreAbout({sine, 0.5, 0}));
  EXPECT_THAT(TipAt(2.5, file), AreAbout({0, 1, 0}));
}

TEST(GltfAnimation, FirstPlaysUnlessAnotherOrAllAreNamed) {
  const auto moving = [](const std::string& path) {
    return "{'samplers': [{'input': 1, 'output': 2}], 'channels': [{'sampler': 0, 'target': "
           "{'node': 0, 'path': '" +
           path + "'}}]}";
  };
  const GltfFile file =
      AnimatedTriangle("", "", "VEC3", {5, 5, 5, 5, 5, 5})
          .Set("animations", "[" + moving("translation") + ", " + moving("scale") + "]");
  EXPECT_THAT(TipAt(2, file), ElementsAre(6, 5, 5));
  EXPECT_THAT(TipAt(2, file, "1"), ElementsAre(5, 0, 0));
  EXPECT_THAT(TipAt(2, file, "all"), ElementsAre(10, 5, 5));
}

TEST(GltfAnimation, PointerAnimatesAMaterialOrIsNamedInAWarning) {
  const auto pointing = [](const std::string& pointer) {
    return GltfFile::Triangle("{'attributes': {'POSITION': 0}, 'material': 0}")
        .Floats("SCALAR", {0, 1})
        .Set("materials", "[{'pbrMetallicRoughness': {}}]")
        .Set("animations",
             "[{'samplers': [{'input': 1, 'output': 1}], 'channels': [{'sampler': 0, 'target': "
             "{'path': 'pointer', 'extensions': {'KHR_animation_pointer': {'pointer': '" +
                 pointer + "'}}}}]}]")
        .Read({.time = 0.25});
  };
  EXPECT_EQ(pointing("/materials/0/pbrMetallicRoughness/roughnessFactor")
                .materials(0)
                .physical()
                .material()
                .pbr()
                .roughness(),
            0.25);
  EXPECT_THAT(pointing("/materials/999999999").warnings(),
              ElementsAre(HasSubstr("/materials/999999999")));
}

TEST(GltfAnimation, KeysThatDoNotFitAreRefused) {
  EXPECT_EQ(
      RefusalOf(AnimatedTriangle("scale", "CUBICSPLINE", "VEC3", {1, 1, 1, 2, 2, 2}), {.time = 1}),
      "animations[0].samplers[0].output has 2 values, which does not fit 2 keys");
}

}  // namespace
}  // namespace frustum::test
