#include "tests/support/in_process.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

v1::RenderRequest CubeIn(const std::string& options) {
  v1::RenderRequest request = FromYaml(R"(
    scene: {lights: [{direction: [-1, -2, -3]}]}
    camera: {look_at: {eye: [2, 3, 4], target: [0.5, 0, 0]}, perspective: {fovy_degrees: 50, near: 1, far: 9}}
    options: {width: 120, height: 90, cull: back})");
  *request.mutable_scene()->add_nodes()->mutable_mesh() = Cube(1);
  ReadYaml(options, *request.mutable_options());
  return request;
}

TEST(ConventionMapping, PictureIsTheSameButForALeftHandedWorld) {
  const Picture expected = PictureHere(CubeIn("{}"));
  ASSERT_LT(expected.Count({0, 0, 0, 255}), 120 * 90 - 1000);
  for (const char* options :
       {"convention: webgpu", "convention: vulkan", "convention: eye_plus_z", "convention: shirley",
        "convention: van_dam", "custom_convention: {ndc_near: 1, ndc_far: 0, ndc_y_down: true}"}) {
    EXPECT_TRUE(PictureHere(CubeIn(options)) == expected) << options;
  }
  Picture mirrored = PictureHere(CubeIn("convention: direct3d"));
  for (auto row = mirrored.pixels.begin(); row != mirrored.pixels.end(); row += mirrored.width)
    std::reverse(row, row + mirrored.width);
  EXPECT_LT(ShareDiffering(mirrored, expected, 0), 0.001);
}

TEST(ConventionMapping, ReportedMatricesDrawTheSamePictureWhenFedBack) {
  for (int convention = 1; convention <= v1::Convention_MAX; ++convention) {
    v1::RenderRequest request = CubeIn(fmt::format("convention: {}", convention));
    const Picture expected = PictureHere(request);
    const v1::TransformResponse numbers =
        Here(server::RunTransform, SameFields<v1::TransformRequest>(request));
    EXPECT_EQ(numbers.convention().base(), convention);
    *request.mutable_camera()->mutable_view_matrix() = numbers.view();
    *request.mutable_camera()->mutable_projection_matrix() = numbers.projection();
    *request.mutable_options()->mutable_custom_convention() = numbers.convention();
    EXPECT_LT(ShareDiffering(PictureHere(request), expected, 1), 0.001) << convention;
  }
}

TEST(ConventionMapping, DepthRangeWithNoLengthIsRefused) {
  ExpectRefusals({{"options: {custom_convention: {ndc_near: 1}}",
                   "options.custom_convention.ndc_near", "other plane"}});
}

}  // namespace
}  // namespace frustum::test
