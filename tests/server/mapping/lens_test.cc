#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cstring>

#include "tests/support/in_process.h"
#include "tests/support/matchers.h"

namespace frustum::test {
namespace {

// A request for a picture of 64 x 48 through intrinsics with these fields too. OpenCV's camera
// space is the world.
std::string ThroughLens(const std::string& lens, const std::string& nodes = "",
                        const std::string& options = "") {
  return fmt::format(R"(
    scene: {{nodes: [{}]}}
    camera:
      opencv_pose: {{rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1]}}
      intrinsics: {{fx: 40, fy: 50, cx: 30, cy: 20, near: 0.1, far: 10, {}}}
    options: {{width: 64, height: 48, custom_convention: {{screen_origin_top_left: true}}, {}}}
)",
                     nodes, lens, options);
}

std::string PointsAt(const std::string& positions) {
  return "{mesh: {primitive: points, positions: [" + positions + "]}}";
}

std::vector<float> DepthsOf(v1::RenderRequest request) {
  request.mutable_outputs()->mutable_depth();
  const std::string data = RenderHere(request).depth().data();
  std::vector<float> depths(data.size() / sizeof(float));
  std::memcpy(depths.data(), data.data(), data.size());
  return depths;
}

constexpr const char* kWall = "{mesh: {positions: [-90, -90, 2, 90, -90, 2, 0, 90, 2]}}";

TEST(LensMapping, TransformShowsAPointWhereTheLensAndTheSkewPutIt) {
  // (0.5, 0.25) has r^2 = 0.3125, and so a gain of 1.0625. Screens count from a pixel's corner.
  const v1::NodeStages node = TransformHere(ThroughLens("skew: 4, distortion: [0.2, 0, 0, 0]",
                                                        PointsAt("1, 0.5, 2, 1, 0, -2")))
                                  .nodes(0);
  EXPECT_NEAR(node.screen(0), 40 * 0.53125 + 4 * 0.265625 + 30.5, 1e-12);
  EXPECT_NEAR(node.screen(1), 50 * 0.265625 + 20.5, 1e-12);
  EXPECT_TRUE(std::isnan(node.screen(3)));
  EXPECT_THAT(node.outcodes(), testing::ElementsAre(0, 8 + 1));
  EXPECT_TRUE(node.fates().empty());
}

TEST(LensMapping, SkewAloneIsRasterized) {
  const auto request =
      FromYaml(ThroughLens("skew: 20, distortion: [0, 0, 0, 0, 0]", PointsAt("0, 0.4, 2")));
  EXPECT_NE(RenderHere(request).visibility(), v1::VISIBILITY_RAY_CAST);
  EXPECT_FLOAT_EQ(DepthsOf(request)[64 * (20 + 10) + 30 + 4], 2);
}

TEST(LensMapping, UnprojectTakesEveryDepthBackOntoItsSurface) {
  for (const char* lens : {"distortion: [-0.1, 0.02, 0.001, 0.002]", "model: fisheye, skew: 1",
                           "model: division, distortion: [-0.3]"}) {
    const auto request =
        FromYaml(ThroughLens(lens, "{mesh: {positions: [-9, -9, 2.1, 9, -9, 3.9, 0, 9, 3]}}"));
    const std::vector<float> depths = DepthsOf(request);
    auto back = SameFields<v1::UnprojectRequest>(request);
    for (int i = 0; i < 64 * 48; ++i) {
      if (std::isinf(depths[i])) continue;
      for (const int pixel : {i % 64, i / 64}) back.add_pixels(pixel);
      back.add_pixels(depths[i]);
    }
    const v1::UnprojectResponse points = Here(server::RunUnproject, back);
    ASSERT_GT(points.world_size(), 3 * 2500);
    for (int i = 0; i < points.world_size(); i += 3)
      ASSERT_NEAR(points.world(i + 2), 3 + points.world(i) / 10, 1e-6) << lens;
  }
}

TEST(LensMapping, UnprojectUndoesTransformEvenBehindAFisheye) {
  const std::string yaml = ThroughLens("model: fisheye, distortion: [0.01, 0, 0, 0]",
                                       PointsAt("1, 0.5, 2, 2, -1, -0.5"));
  auto back = FromYaml<v1::UnprojectRequest>(yaml);
  *back.mutable_screen() = TransformHere(yaml).nodes(0).screen();
  const v1::UnprojectResponse points = Here(server::RunUnproject, back);
  EXPECT_TRUE(Near(PointAt(points.world(), 0), {1, 0.5, 2}));
  EXPECT_TRUE(Near(PointAt(points.world(), 1), {2, -1, -0.5}));
}

TEST(LensMapping, PixelsBeyondAFoldAreEmptyAndWarnedOf) {
  // The image of k1 = -0.3 ends at two thirds of 1 / sqrt(0.9).
  const auto request = FromYaml(ThroughLens("distortion: [-0.3, 0, 0, 0]", kWall));
  const std::vector<float> depths = DepthsOf(request);
  for (int i = 0; i < 64 * 48; ++i) {
    const int row = i / 64;
    const double radius = std::hypot((i % 64 - 30) / 40.0, (row - 20) / 50.0);
    ASSERT_FLOAT_EQ(depths[i], radius < 2 / std::sqrt(8.1) ? 2 : INFINITY) << i;
  }
  EXPECT_THAT(RenderHere(request).warnings(),
              testing::ElementsAre(testing::HasSubstr("folds over")));
  EXPECT_TRUE(
      RenderHere(FromYaml(ThroughLens("distortion: [-0.1, 0, 0, 0]", kWall))).warnings().empty());
}

TEST(LensMapping, PanoramaHasTheDistanceOfEveryDirection) {
  // An octahedron around the eye: |x| + |y| + |z| = 1, moved 0.25 to the right.
  const std::vector<float> depths = DepthsOf(FromYaml(R"(
    scene: {nodes: [{transform: [{translate: [0.25, 0, 0]}], mesh: {
      positions: [1, 0, 0, 0, 0, 1, -1, 0, 0, 0, 0, -1, 0, 1, 0, 0, -1, 0],
      indices: [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 0, 1, 5, 1, 2, 5, 2, 3, 5, 3, 0, 5]}}]}
    camera: {equirectangular: {}, enclose_scene: true}
    options: {width: 36, height: 18})"));
  for (int i = 0; i < 36 * 18; ++i) {
    const int row = i / 36;
    const double longitude = (i % 36 - 17.5) * M_PI / 18;
    const double latitude = (8.5 - row) * M_PI / 18;
    const double level = depths[i] * std::cos(latitude);
    ASSERT_NEAR(std::abs(level * std::sin(longitude) - 0.25) +
                    std::abs(level * std::cos(longitude)) +
                    std::abs(depths[i] * std::sin(latitude)),
                1, 1e-6)
        << i;
  }
}

TEST(LensMapping, SequenceOfPinholesAndLensesHasEachCamerasOwnFrame) {
  std::vector<v1::RenderRequest> singles;
  v1::RenderFramesRequest request;
  for (const char* lens : {"skew: 0", "model: fisheye", "skew: 0"}) {
    singles.push_back(
        FromYaml(ThroughLens(lens, "{mesh: {positions: [-1, -1, 2, 1, -1, 2, 0, 1, 2]}}")));
    *request.add_cameras() = singles.back().camera();
  }
  *request.mutable_scene() = singles[0].scene();
  *request.mutable_options() = singles[0].options();
  server::JobContext context(SharedResources());
  server::FramesJob job(request, context);
  for (const v1::RenderRequest& single : singles) {
    const v1::Frame frame = job.Next().frame();
    EXPECT_EQ(frame.color().data(), RenderHere(single).color().data());
    EXPECT_EQ(frame.visibility(), RenderHere(single).visibility());
  }
}

TEST(LensMapping, EnclosingNearPlaneCutsNothingCloseToTheEyeInAVastScene) {
  for (const char* lens : {"skew: 0", "model: fisheye"}) {
    auto request =
        FromYaml(ThroughLens(lens, R"({mesh: {positions: [-5e4, 2, -5e4, 5e4, 2, -5e4, 0, 2, 5e4,
                                                 -0.01, -0.01, 0.03, 0.01, -0.01, 0.03, 0, 0.01, 0.03]}})"));
    request.mutable_camera()->set_enclose_scene(true);
    const std::vector<float> depths = DepthsOf(request);
    EXPECT_NEAR(depths[64 * 20 + 30], 0.03, 1e-8) << lens;
    EXPECT_LT(depths[64 * 47 + 30], 4) << lens;
  }
}

TEST(LensMapping, WhatALensCannotDoIsRefusedByName) {
  const std::string distortion = "camera.intrinsics.distortion";
  const auto fisheye_with = [](const std::string& options) {
    return ThroughLens("model: fisheye", "", options);
  };
  ExpectRefusals({
      {ThroughLens("distortion: [0.1, 0.2]"), distortion, "4 or 5 or 8 or 12 or 14: k1, k2"},
      {ThroughLens("model: fisheye, distortion: [0, 0, 0, 0, 0]"), distortion, "has 5 numbers"},
      {ThroughLens("model: eucm"), distortion, "alpha, beta"},
      {ThroughLens("model: eucm, distortion: [2, 1]"), distortion + "[0]", "from 0 to 1"},
      {ThroughLens("model: fov, distortion: [60]"), distortion + "[0]", "radians"},
      {ThroughLens("distortion: [0, 1e30, 0, 0]"), distortion + "[1]", "too large"},
      {"camera: {equirectangular: {far: 1}}", "camera.equirectangular.near", "greater than 0"},
      {fisheye_with("visibility: bsp"), "options.visibility", "lens"},
      {fisheye_with("depth_test: false"), "options.depth_test", "lens"},
      {fisheye_with("interpolation: affine"), "options.interpolation", "lens"},
      {fisheye_with("shading: depth"), "options.shading", "outputs.distance"},
      {fisheye_with("stereo: {}"), "options.stereo", "pinhole"},
  });
  ExpectRefusals({{fisheye_with("") + "    stages: [fates]", "stages", "lens"},
                  {fisheye_with("") + "    tile_size: 8", "tile_size", "options.region"}},
                 TransformHere);
}

}  // namespace
}  // namespace frustum::test
