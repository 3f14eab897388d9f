#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

TEST(CameraMapping, ImpossiblePoseIsRefused) {
  ExpectRefusals({
      {"camera: {look_at: {eye: [0, 5, 0]}}", "camera.look_at.up", "parallel to the view"},
      {"camera: {look_at: {eye: [1, 2, 3], target: [1, 2, 3]}}", "camera.look_at.target",
       "where the eye is"},
      {"camera: {look_at: {target: [1, 2, 3]}}", "camera.look_at.eye", "missing"},
      {"camera: {look_at: {eye: [0, 0, 1], up: [0, 0, 0]}}", "camera.look_at.up",
       "give a direction"},
      {"camera: {view_matrix: [1, 2, 3]}", "camera.view_matrix", "has 3 numbers"},
      {"camera: {view_matrix: [1,0,0,0, 0,1,0,0, 0,0,1,0, 4,5,6,1]}", "camera.view_matrix",
       "transpose"},
      {"camera: {view_matrix: [1,0,0,0, 0,0,0,0, 0,0,1,0, 0,0,0,1]}", "camera.view_matrix",
       "singular"},
      {"camera: {gaze: {direction: [0, -2, 0]}}", "camera.gaze.up", "parallel to the view"},
      {"camera: {view_reference: {vrp: [1, 2, 3]}}", "camera.view_reference.vpn", "missing"},
      {"camera: {opencv_pose: {rotation: [0.1, 0.2, 0.3]}}", "camera.opencv_pose.rotation",
       "Rodrigues"},
      {"camera: {opencv_pose: {rotation: [[1,0,0], [0,1,0], [0,0,-1]]}}",
       "camera.opencv_pose.rotation", "reflection"},
  });
}

TEST(CameraMapping, ImpossibleProjectionIsRefused) {
  ExpectRefusals({
      {"camera: {perspective: {fovy_degrees: 45, near: 0, far: 1}}", "camera.perspective.near",
       "greater than 0"},
      {"camera: {perspective: {fovy_degrees: 45, near: 2, far: 2}}", "camera.perspective.far",
       "greater than near"},
      {"camera: {perspective: {fovy_degrees: 180, near: 1, far: 2}}",
       "camera.perspective.fovy_degrees", "less than 180"},
      {"camera: {perspective: {fovy_degrees: 45, aspect: 0, near: 1, far: 2}}",
       "camera.perspective.aspect", "greater than 0"},
      {"camera: {frustum: {right: 1, top: 1, near: -1, far: 2}}", "camera.frustum.near",
       "greater than 0"},
      {"camera: {orthographic: {top: 1, near: 1, far: 2}}", "camera.orthographic.right",
       "no width"},
      {"camera: {perspective: {focal_length: 50, near: 1, far: 2}}",
       "camera.perspective.sensor_height", "together"},
      {"camera: {oblique: {volume: {right: 1, top: 1, far: 1}, direction: [1, 1, 0]}}",
       "camera.oblique.direction", "parallel to the image plane"},
      {"camera: {intrinsics: {fx: 9, near: 1, far: 2}}", "camera.intrinsics.fy", "greater than 0"},
      {"camera: {screen: {u: [1, 0, 0], v: [0, 1, 0], width: 1, height: 1, near: 1, far: 2}}",
       "camera.screen.center", "screen's plane"},
      {"camera: {view: top, frustum: {}}", "camera.view", "its own projection"},
      {"{camera: {view: top}, options: {stereo: {}}}", "options.stereo", "needs a perspective"},
      {"camera: {projection_matrix: [1,0,0,0, 0,1,0,0, 0,0,0,0, 0,0,-1,0]}",
       "camera.projection_matrix", "singular"},
  });
}

TEST(CameraMapping, WithNoCameraTheSceneIsFramedWhereverItIs) {
  for (const char* transform :
       {"[]", "[{scale: 1e-9}]", "[{scale: 1e9}]", "[{translate: [1e7, -1e7, 1e7]}]"}) {
    const Picture picture = PictureHere(FromYaml(fmt::format(
        "scene: {{nodes: [{{children: [{}], transform: {}}}]}}", kTriangleNode, transform)));
    EXPECT_GT(picture.Count({255, 255, 255, 255}), 1024 * 768 / 10) << transform;
    for (int x = 0; x < picture.width; ++x)
      ASSERT_EQ(picture.At(x, 0)[0] + picture.At(x, 767)[0], 0);
  }
}

// A slanted floor, seen by every kind of camera. Each pixel's depth must take it back to the floor.
TEST(CameraMapping, DepthIsMetricForEveryCamera) {
  for (const char* camera : {
           "{gaze: {eye: [1, 2, 6], direction: [-1, -2, -5]}, perspective: {fovx_degrees: 60, "
           "near: 0.1, far: 50}}",
           "{view_reference: {vrp: [0, 3, 5], vpn: [0, 3, 5]}, orthographic: {left: -2, right: 3, "
           "bottom: -2, top: 2, near: -1, far: 20}}",
           "{look_at: {eye: [0, 4, 4]}, oblique: {volume: {left: -3, right: 3, bottom: -2, top: 2, "
           "far: 20}, direction: [1, 2, -4], plane_distance: 5}}",
           "{opencv_pose: {rotation: [1,0,0, 0,-1,0, 0,0,-1], translation: [0, 1, 6]}, intrinsics: "
           "{fx: 50, fy: 60, cx: 30, cy: 9, near: 1, far: 40}}",
           "{look_at: {eye: [1, 2, 7]}, screen: {center: [0, 0, 3], u: [1, 0, 1], v: [0, 1, 0], "
           "width: 4, height: 3, near: 1, far: 30}}",
           "{look_at: {eye: [0, 3, 5]}, projection_matrix: [1,0.2,0,0, 0,1.5,0,0, 0.1,0,-1.2,-2, "
           "0.1,0,-1,0]}",
           "{view: cabinet}",
           "{view: two_point}",
       }) {
    SCOPED_TRACE(camera);
    const v1::RenderRequest request = FromYaml(fmt::format(R"({{
      scene: {{nodes: [{{mesh: {{positions: [-8, 2, -8, 0, -2, 8, 8, 2, -8]}}}}]}}, camera: {},
      options: {{width: 64, height: 48, viewport: [5, -3, 60, 50]}}, outputs: {{depth: {{}}}}}})",
                                                           camera));
    const std::vector<float> depths = ValuesOf<float>(RenderHere(request).depth().data());
    auto back = SameFields<v1::UnprojectRequest>(request);
    for (int row = 0; row < 48; ++row) {
      for (int column = 0; column < 64; ++column) {
        const std::array<double, 3> pixel = {1.0 * column, 1.0 * row, depths[64 * row + column]};
        if (std::isfinite(pixel[2])) back.mutable_pixels()->Add(pixel.begin(), pixel.end());
      }
    }
    ASSERT_GT(back.pixels_size(), 3 * 150);
    const v1::UnprojectResponse points = Here(server::RunUnproject, back);
    for (int i = 0; i < points.world_size() / 3; ++i) {
      ASSERT_NEAR(PointAt(points.world(), i).y, -PointAt(points.world(), i).z / 4, 0.005);
      ASSERT_NEAR(PointAt(points.eye(), i).z, -back.pixels(3 * i + 2), 1e-9);
    }
  }
}

TEST(CameraMapping, OpenCvPointLandsOnItsPixel) {
  // The camera has (X, Y, Z) = (z + 0.5, y - 0.25, 4 - x), so the point (-1, 1.25, 1.5) is at
  // (2, 1, 5): column 100 x 2 / 5 + 20 and row 150 x 1 / 5 + 10.
  const std::vector<int32_t> ids = ValuesOf<int32_t>(RenderHere(FromYaml(R"(
    scene: {nodes: [{mesh: {positions: [-1, 1.249, 1.499, -1, 1.249, 1.501, -1, 1.251, 1.5]}}]}
    camera:
      opencv_pose: {rotation: [[0, 0, 1], [0, 1, 0], [-1, 0, 0]], translation: [0.5, -0.25, 4]}
      intrinsics: {fx: 100, fy: 150, cx: 20, cy: 10, near: 1, far: 9}
    options: {width: 80, height: 60}
    outputs: {ids: {}})"))
                                                         .ids()
                                                         .data());
  EXPECT_EQ(ids[2 * (40 * 80 + 60)], 0);
  EXPECT_EQ(std::ranges::count(ids, 0), 2);
}

TEST(CameraMapping, ThreeWaysToGiveAnAngleAgree) {
  // tan(fovy / 2) = 1/2 and the aspect is 2, so the horizontal angle is a right one.
  for (const char* angle : {"fovy_degrees: 53.13010235415598", "fovx_degrees: 90",
                            "focal_length: 24, sensor_height: 24"}) {
    const v1::Matrix4 projection =
        TransformHere(
            fmt::format("camera: {{perspective: {{{}, aspect: 2, near: 1, far: 2}}}}", angle))
            .projection();
    EXPECT_NEAR(projection.values(0), 1, 1e-12);
    EXPECT_NEAR(projection.values(5), 2, 1e-12);
  }
}

}  // namespace
}  // namespace frustum::test
