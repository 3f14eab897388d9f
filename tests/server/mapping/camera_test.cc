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

}  // namespace
}  // namespace frustum::test
