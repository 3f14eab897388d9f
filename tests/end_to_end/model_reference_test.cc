// A model in a scene file, with and without the long form of `file`.
#include <gmock/gmock.h>

#include "tests/support/picture.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;

// The picture is 8 pixels square and shows x and y from -1 to 1, lit from the eye.
Outcome RenderModelAs(const Folder& folder, const std::string& file) {
  folder.Write("s.yaml", "scene: {lights: [{direction: [0, 0, -1]}], nodes: [{file: " + file +
                             "}]}\ncamera: {orthographic: {left: -1, right: 1, bottom: -1, top: 1, "
                             "near: -9, far: 9}}\noptions: {width: 8, height: 8, srgb: true}");
  return folder.Frustum({"render", "s.yaml", "-o", "-"});
}

Rgba MiddleOf(const Outcome& outcome) {
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.status == 0 ? DecodePng(outcome.out).pixels[4 * 8 + 4] : Rgba{};
}

constexpr const char* kSquareObj =
    "mtllib m.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n";

TEST(ModelReference, MapsAreDrawnWhenAskedForAndElseNamedOnce) {
  const Folder folder;
  folder.Write("m.obj", kSquareObj);
  folder.Write("m.mtl", "newmtl a\nKd 0 0 0\nmap_Ke glow.png\nnorm n.png");
  folder.Write("glow.png", EncodeWithLibpng({1, 1, {{0, 200, 0, 255}}}));
  folder.Write("n.png", EncodeWithLibpng({1, 1, {{128, 128, 255, 255}}}));
  const Outcome plain = RenderModelAs(folder, "m.obj");
  EXPECT_EQ(MiddleOf(plain), (Rgba{0, 0, 0, 255}));
  EXPECT_THAT(plain.err,
              testing::EndsWith("leaves out its emissive maps, normal maps; to draw them, "
                                "write file: {path: m.obj, materials: physical}\n"));
  EXPECT_EQ(RenderModelAs(folder, "{path: m.obj, materials: blinn_phong}").err, "");
  const Outcome physical = RenderModelAs(folder, "{path: m.obj, materials: physical}");
  EXPECT_GT(MiddleOf(physical)[1], MiddleOf(physical)[0] + 100);
  EXPECT_EQ(physical.err, "");

  std::filesystem::remove(folder.path() / "glow.png");
  EXPECT_LT(MiddleOf(RenderModelAs(folder, "{path: m.obj, materials: physical}"))[1], 100);
}

TEST(ModelReference, UpAxisAndCreasesAreAskedFor) {
  const Folder folder;
  // A wall that faces -y, and a floor that meets it at a right angle.
  folder.Write("m.obj", "v -1 0 -1\nv 1 0 -1\nv 1 0 1\nv -1 0 1\nv 0 -5 -1\nf 1 2 3 4\nf 2 1 5");
  EXPECT_EQ(MiddleOf(RenderModelAs(folder, "{path: m.obj, up: z, normals: creased}"))[0], 255);
  EXPECT_THAT(MiddleOf(RenderModelAs(folder, "{path: m.obj, up: z}"))[0],
              testing::AllOf(testing::Gt(100), testing::Lt(250)));
  EXPECT_THAT(RenderModelAs(folder, "{path: m.obj, up: w}").err,
              HasSubstr("s.yaml:1: scene.nodes[0].file.up"));
  EXPECT_THAT(RenderModelAs(folder, "{up: z}").err, HasSubstr("needs a path"));
  EXPECT_THAT(RenderModelAs(folder, "{path: m.obj, variant: red}").err, HasSubstr("\"red\""));
}

TEST(ModelReference, TextureOfLinearLightIsNotDecodedAsSrgb) {
  const Folder folder;
  folder.Write("grey.yaml",
               "{scene: {background: [0.2159, 0.2159, 0.2159]}, options: {srgb: true}}");
  ASSERT_EQ(folder.Frustum({"render", "grey.yaml", "--size", "2x2", "-o", "grey.exr"}).status, 0);
  folder.Write("m.obj", kSquareObj);
  folder.Write("m.mtl", "newmtl a\nillum 0\nmap_Kd grey.exr");
  EXPECT_EQ(MiddleOf(RenderModelAs(folder, "m.obj")), (Rgba{128, 128, 128, 255}));
}

}  // namespace
}  // namespace frustum::test
