// The variations that courses ask for, drawn and graded, against values that are worked out here.

#include <fmt/core.h>

#include <cmath>

#include "server/jobs/grade_job.h"
#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

// A picture of 9 x 9 pixels whose middle one looks from (0, 0, 4) at the origin.
v1::RenderRequest FromAbove(const std::string& scene, const std::string& options = "") {
  return FromYaml(fmt::format(
      "scene: {{{}}}\ncamera: {{look_at: {{eye: [0, 0, 4], target: [0, 0, 0]}}, perspective: "
      "{{fovy_degrees: 30, near: 2, far: 10}}}}\noptions: {{width: 9, height: 9, {}}}",
      scene, options));
}

// The plane z = 0, facing the eye or away from it.
std::string Ground(const std::string& material, bool facing = true) {
  return fmt::format(
      "nodes: [{{mesh: {{positions: [-9, -9, 0, 9, -9, 0, 0, 9, 0], indices: [{}]}}, material: "
      "{{{}}}}}]",
      facing ? "0, 1, 2" : "0, 2, 1", material);
}

// A picture of 8 x 8 pixels of positions in clip space.
v1::RenderRequest InClipSpace(const std::string& nodes, const std::string& options = "") {
  return FromYaml(
      fmt::format("scene: {{nodes: [{}]}}\ncamera: {{projection_matrix: [1, 0, 0, 0, 0, 1, 0, 0, "
                  "0, 0, 1, 0, 0, "
                  "0, 0, 1]}}\noptions: {{width: 8, height: 8, {}}}",
                  nodes, options));
}

// It covers the picture at this depth.
std::string Sheet(double z, const std::string& color) {
  return fmt::format(
      "{{mesh: {{positions: [-1, -1, {0}, 3, -1, {0}, -1, 3, {0}]}}, material: {{color: [{1}]}}}}",
      z, color);
}

v1::Verdict VerdictOn(const v1::RenderRequest& request, const Picture& picture) {
  auto comparison = SameFields<v1::CompareImageRequest>(request);
  *comparison.mutable_submission() = RawImage(picture);
  return Here(server::RunCompareImage, comparison).comparison().verdict();
}

// Checks a pixel against a value that is worked out in the test, and that the grader, which draws
// the scene in its own way, passes the picture.
void ExpectColorAt(const v1::RenderRequest& request, int x, int y, Vector3 expected) {
  const Picture picture = PictureHere(request);
  EXPECT_NEAR(picture.At(x, y)[0], 255 * expected.x, 0.6);
  EXPECT_NEAR(picture.At(x, y)[1], 255 * expected.y, 0.6);
  EXPECT_NEAR(picture.At(x, y)[2], 255 * expected.z, 0.6);
  EXPECT_EQ(VerdictOn(request, picture), v1::VERDICT_PASS);
}

void ExpectGreyInTheMiddle(const v1::RenderRequest& request, double grey) {
  ExpectColorAt(request, 4, 4, {grey, grey, grey});
}

TEST(Attenuation, DividesALightByAPolynomialInItsDistance) {
  ExpectGreyInTheMiddle(
      FromAbove("lights: [{position: [0, 3, 4], color: [9, 9, 9], attenuation: {constant: 2, "
                "linear: 1, quadratic: 0.2}}], " +
                Ground("")),
      9 * 0.8 / (2 + 5 + 0.2 * 25));
}

TEST(MaterialAmbient, TakesThePlaceOfTheAlbedoForAmbientLightOnly) {
  for (const char* shading : {"shading: flat", "shading: gouraud", "shading: phong"}) {
    ExpectColorAt(FromAbove("ambient: [0.5, 0.5, 0.5], lights: [{direction: [0, 0, -1]}], " +
                                Ground("color: [0.1, 0.2, 0.3], ambient: [0.8, 0, 0.2]"),
                            shading),
                  4, 4, {0.5, 0.2, 0.4});
  }
}

constexpr const char* kOnlyHighlights = "color: [0, 0, 0], specular: [1, 1, 1], shininess: 3";

TEST(Highlight, IsOfHalfTheAngleForBlinnAndOfAllOfItForPhong) {
  const std::string scene = "lights: [{direction: [0, -3, -4]}], " + Ground(kOnlyHighlights);
  ExpectGreyInTheMiddle(FromAbove(scene), std::pow(std::cos(std::acos(0.8) / 2), 3));
  ExpectGreyInTheMiddle(FromAbove(scene, "lighting: {highlight: phong}"), std::pow(0.8, 3));
}

TEST(Highlight, ShowsInTheShadeOnlyIfAsked) {
  const std::string scene = "lights: [{direction: [0, -4, 3]}], " + Ground(kOnlyHighlights);
  ExpectGreyInTheMiddle(FromAbove(scene), 0);
  ExpectGreyInTheMiddle(FromAbove(scene, "lighting: {highlights_in_shade: true}"),
                        std::pow(std::cos(std::acos(-0.6) / 2), 3));
}

TEST(Highlight, IsForTheViewerThatIsNamedInEyeSpace) {
  const std::string scene = "lights: [{direction: [0, 0, -1]}], " + Ground(kOnlyHighlights);
  for (const char* viewer : {"viewer_position: [3, 0, 0]", "viewer_direction: [0, 6, 8]"}) {
    ExpectGreyInTheMiddle(
        FromAbove(scene, fmt::format("lighting: {{highlight: phong, {}}}", viewer)),
        std::pow(0.8, 3));
  }
}

TEST(OneSidedLighting, LeavesABackFaceDarkUnderALightOnItsSide) {
  const std::string scene = "lights: [{direction: [0, 0, -1]}], " + Ground("", /*facing=*/false);
  ExpectGreyInTheMiddle(FromAbove(scene), 1);
  ExpectGreyInTheMiddle(FromAbove(scene, "lighting: {one_sided: true}"), 0);
}

// Only the top corner, which has half the weight in the middle, faces the light.
TEST(GouraudShading, IsClampedAtTheVerticesIfAsked) {
  const std::string scene =
      "lights: [{direction: [0, 0, -1], color: [1.6, 1.6, 1.6]}], nodes: [{mesh: {positions: [-9, "
      "-9, 0, 9, -9, 0, 0, 9, 0], normals: [1, 0, 0, 1, 0, 0, 0, 0, 1]}}]";
  ExpectGreyInTheMiddle(FromAbove(scene, "shading: gouraud"), 0.8);
  ExpectGreyInTheMiddle(FromAbove(scene, "shading: gouraud, lighting: {clamp_at_vertices: true}"),
                        0.5);
}

TEST(NormalShading, ShowsTheNormalInTheWorldOrInEyeSpace) {
  v1::RenderRequest request = FromAbove(Ground(""), "shading: normals, srgb: true");
  *request.mutable_camera()->mutable_look_at()->mutable_eye() = WireVector({3, 0, 4});
  ExpectColorAt(request, 4, 4, {0.5, 0.5, 1});
  request.mutable_options()->set_shading(v1::SHADING_EYE_NORMALS);
  ExpectColorAt(request, 4, 4, {0.2, 0.5, 0.9});
}

TEST(DepthShading, ShowsTheDepthBuffersValueOrTheDistance) {
  const double in_buffer = (1 / 2.0 - 1 / 4.0) / (1 / 2.0 - 1 / 10.0);
  ExpectGreyInTheMiddle(FromAbove(Ground(""), "shading: depth"), in_buffer);
  ExpectGreyInTheMiddle(FromAbove(Ground(""), "shading: depth, depth_shades: {black: 1, white: 0}"),
                        1 - in_buffer);
  ExpectGreyInTheMiddle(
      FromAbove(Ground(""),
                "shading: depth, depth_shades: {by_distance: true, black: 2, white: 10}"),
      0.25);
}

TEST(DepthShading, FailsAPictureOfTheOtherKindOfDepth) {
  const Picture linear = PictureHere(FromAbove(
      Ground(""), "shading: depth, depth_shades: {by_distance: true, black: 2, white: 10}"));
  EXPECT_EQ(VerdictOn(FromAbove(Ground(""), "shading: depth"), linear), v1::VERDICT_FAIL);
}

// The second corner has a w of 3 and is at x = 3 on the screen. The middle of pixel (3, 7) is 7/32
// of the way to it, and 1/32 of the way to the third.
constexpr const char* kRecedingMesh =
    "mesh: {positions: [-1, -1, 0, 9, -3, 0, -1, 3, 0], w: [1, 3, 1], colors: [0, 0, 1, 1, 0, 0, "
    "0, 0, 1]}";

TEST(HomogeneousPositions, AreDividedByWAndInterpolatedWithIt) {
  const double red = 7 / 3.0 / (25 + 7 / 3.0);
  ExpectColorAt(InClipSpace(fmt::format("{{{}}}", kRecedingMesh)), 3, 7, {red, 0, 1 - red});
}

TEST(HomogeneousPositions, KeepTheirWindingAndMayBeAtInfinity) {
  for (const char* cull : {"cull: back", "cull: front"}) {
    const Picture plain = PictureHere(InClipSpace(Sheet(0, "1, 1, 1"), cull));
    EXPECT_EQ(PictureHere(InClipSpace(
                  "{mesh: {positions: [-2, -2, 0, 1, 0, 0, 0, 1, 0], w: [2, 0, 0]}}", cull)),
              plain);
  }
}

TEST(Interpolation, OfAMaterialTakesThePlaceOfTheOptions) {
  const auto with = [](const char* own) {
    return InClipSpace(fmt::format("{{{}, material: {{interpolation: {}}}}}", kRecedingMesh, own));
  };
  ExpectColorAt(with("affine"), 3, 7, {7 / 32.0, 0, 25 / 32.0});
  ExpectColorAt(with("flat"), 3, 7, {0, 0, 1});
}

// The top corner is twice as far away as the others. In the middle it has half the weight on the
// screen, and a third on the surface.
TEST(Interpolation, IsAffineForNormalsOnlyIfFullyAffine) {
  const std::string scene =
      "nodes: [{mesh: {positions: [-4, -1, 0, 4, -1, 0, 0, 2, -4], normals: [0, 0, 1, 0, 0, 1, 0, "
      "1, 0]}}]";
  const auto shown = [](Vector3 n) { return 0.5 * (Unit(n) + Vector3{1, 1, 1}); };
  ExpectColorAt(FromAbove(scene, "shading: normals, interpolation: affine"), 4, 4,
                shown({0, 1, 2}));
  ExpectColorAt(FromAbove(scene, "shading: normals, interpolation: fully_affine"), 4, 4,
                shown({0, 1, 1}));
}

TEST(SamplePoint, TopLeftTakesThatCornersColour) {
  ExpectColorAt(InClipSpace(fmt::format("{{{}}}", kRecedingMesh),
                            "interpolation: affine, sample_point: top_left"),
                3, 7, {6 / 32.0, 0, 26 / 32.0});
}

TEST(NoDepthTest, LaysLaterPrimitivesOverEarlierOnes) {
  const std::string nodes = Sheet(-0.5, "1, 0, 0") + ", " + Sheet(0.5, "0, 1, 0") + ", " +
                            Sheet(0.7, "0, 0, 1, 0.25") + ", " + Sheet(0.9, "1, 0, 0, 0.5");
  ExpectColorAt(InClipSpace(nodes), 2, 2, {1, 0, 0});
  ExpectColorAt(InClipSpace(nodes, "depth_test: false"), 2, 2, {0.5, 0.375, 0.125});
}

TEST(VertexAlpha, IsInterpolatedAndMultipliesTheMaterials) {
  const v1::RenderRequest request = InClipSpace(
      "{mesh: {positions: [-1, -1, 0, 3, -1, 0, -1, 3, 0], alphas: [0, 1, 0]}, material: {color: "
      "[1, "
      "0, 0, 0.8]}}, " +
      Sheet(0.5, "0, 1, 0"));
  ExpectColorAt(request, 3, 7, {0.8 * 7 / 32, 1 - 0.8 * 7 / 32, 0});
  EXPECT_EQ(VerdictOn(request, PictureHere(InClipSpace(Sheet(0.5, "0, 1, 0")))), v1::VERDICT_FAIL);
}

// The corners fall in the pixels (0, 0), (6, 0) and (0, 6).
TEST(SnapToPixels, MovesEachVertexToItsPixelsSample) {
  const v1::RenderRequest request = InClipSpace(
      "{mesh: {positions: [-0.8, 0.8, 0, 0.7, 0.95, 0, -0.95, -0.55, 0], colors: [0, 0, 1, 1, 0, "
      "0, 0, 1, 0]}}",
      "snap_to_pixels: true");
  ExpectColorAt(request, 0, 0, {0, 0, 1});
  ExpectColorAt(request, 3, 1, {3 / 6.0, 1 / 6.0, 2 / 6.0});
}

TEST(CourseOptions, ThatCannotBeDrawnAreRefusedByName) {
  const auto with_mesh = [](const char* fields) {
    return fmt::format(
        "scene: {{nodes: [{{mesh: {{positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], {}}}}}]}}", fields);
  };
  ExpectRefusals({
      {"scene: {lights: [{position: [0, 0, 0], attenuation: {}}]}", "scene.lights[0].attenuation",
       "above 0"},
      {"scene: {lights: [{direction: [0, 0, 1], attenuation: {linear: 1}}]}",
       "scene.lights[0].attenuation", "position"},
      {with_mesh("alphas: [0, 2, 0]"), "scene.nodes[0].mesh.alphas[1]", "from 0 to 1"},
      {with_mesh("w: [1, 1]"), "scene.nodes[0].mesh.w", "3 vertices"},
      {with_mesh("w: [1, 1, 1], normals: [0, 0, 1, 0, 0, 1, 0, 0, 1]"),
       "scene.nodes[0].mesh.normals", "with w"},
      {"options: {depth_test: false, visibility: bsp}", "options.depth_test", "z-buffer"},
      {"options: {depth_test: false, polygon_mode: hidden_line}", "options.depth_test",
       "wireframe"},
      {"options: {snap_to_pixels: true, visibility: ray_cast}", "options.snap_to_pixels",
       "z-buffer"},
      {"options: {depth_shades: {by_distance: true, black: 1}}", "options.depth_shades.white",
       "missing"},
      {"options: {depth_shades: {black: 1}}", "options.depth_shades.white", "differ"},
      {"options: {lighting: {viewer_direction: [0, 0, 0]}}", "options.lighting.viewer_direction",
       "(0, 0, 0)"},
  });
}

}  // namespace

}  // namespace frustum::test
