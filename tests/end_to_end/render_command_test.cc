#include <gmock/gmock.h>

#include <cmath>

#include "tests/support/json.h"
#include "tests/support/live_server.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

const std::string kTwoTriangles = kExamples / "two_triangles.yaml";

TEST(RenderCommand, TwoTrianglesHaveTheirKnownPixelCounts) {
  const Folder folder;
  const Outcome outcome = folder.Frustum(
      {"render", kTwoTriangles, "-o", "a.png", "--depth", "d.npy", "--ids", "i.npy", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const Picture picture = DecodePng(folder.Read("a.png"));
  EXPECT_EQ(picture.Count({217, 238, 185, 255}), 58'322);
  EXPECT_EQ(picture.Count({185, 217, 238, 255}), 15'651);

  const std::vector<float> depth = NpyValues<float>(folder.Read("d.npy"));
  const std::vector<int32_t> ids = NpyValues<int32_t>(folder.Read("i.npy"));
  for (size_t i = 0; i < depth.size(); ++i) {
    ASSERT_FLOAT_EQ(depth[i], (std::array{INFINITY, 7.0F, 10.0F}[ids[2 * i] + 1]));
  }
  const Json frame = Json(outcome.out)["frames"][0];
  EXPECT_EQ(frame["stats"]["samples_covered"].Number(), 58'322 + 15'651);
  EXPECT_GT(frame["render_micros"].Number(), 0);
  EXPECT_GT(frame["encode_micros"].Number(), 0);
}

TEST(RenderCommand, BareModelIsFramedAndLit) {
  const Folder folder;
  ASSERT_EQ(folder.Frustum({"render", kBunnyPath, "-o", "b.png", "--size", "400x300"}).status, 0);
  const Picture picture = DecodePng(folder.Read("b.png"));
  const Rgba background = picture.At(0, 0);
  EXPECT_LT(picture.Count(background), 400 * 300 * 0.9);
  for (int x = 0; x < 400; ++x)
    ASSERT_TRUE(picture.At(x, 0) == background && picture.At(x, 299) == background);
  EXPECT_GT(std::set<Rgba>(picture.pixels.begin(), picture.pixels.end()).size(), 100U);
}

TEST(RenderCommand, FilesAreFoundBesideTheSceneAndTexturesAreUpright) {
  const Folder folder;
  const Picture texture = {
      2, 2, {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {9, 99, 199, 255}}};
  folder.Write("in/t.png", EncodeWithLibpng(texture));
  folder.Write("in/quad.obj",
               "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 "
               "3/3 4/4\n");
  folder.Write("in/s.json", R"({
    "scene": {"nodes": [{"file": "quad.obj", "material": {"texture": {"file": "t.png"}}}]},
    "camera": {"orthographic": {"left": -1, "right": 1, "bottom": -1, "top": 1, "near": -1, "far": 1}},
    "options": {"width": 2, "height": 2}})");
  const Outcome outcome = folder.Frustum({"render", "in/s.json", "-o", "o.png"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(DecodePng(folder.Read("o.png")).pixels, texture.pixels);
}

TEST(RenderCommand, TurntableWritesNumberedFramesAndShowsProgress) {
  const Folder folder;
  const Outcome outcome =
      folder.Frustum({"render", kTwoTriangles, "--turntable", "3", "-o", "f%02d.png", "--json"});
  EXPECT_EQ(folder.Names(), (std::set<std::string>{"f00.png", "f01.png", "f02.png"}));
  EXPECT_EQ(Json(outcome.out)["frames"].size(), 3);
  EXPECT_THAT(outcome.err, HasSubstr("3/3"));
}

TEST(RenderCommand, TiledPosterIsByteForByteTheSingleRender) {
  const Folder folder;
  ASSERT_EQ(folder.Frustum({"render", kTwoTriangles, "-o", "a.png", "--depth", "a.npy"}).status, 0);
  const Outcome tiled = folder.Frustum(
      {"render", kTwoTriangles, "-o", "b.png", "--depth", "b.npy", "--tile", "150", "--json"});
  EXPECT_THAT(tiled.err, HasSubstr("5/5 strips"));
  EXPECT_EQ(Json(tiled.out)["frames"][0]["stats"]["samples_covered"].Number(), 58'322 + 15'651);
  EXPECT_TRUE(folder.Read("a.png") == folder.Read("b.png"));
  EXPECT_TRUE(folder.Read("a.npy") == folder.Read("b.npy"));
}

TEST(RenderCommand, StereoLayoutsAreMadeOfTheSameTwoPictures) {
  const Folder folder;
  for (const std::string layout : {"pair", "side_by_side", "anaglyph"}) {
    const Outcome outcome = folder.Frustum({"render", kTwoTriangles, "--size", "90x70", "--stereo",
                                            layout, "-o", layout + ".png", "--json"});
    const Json eyes = Json(outcome.out)["frames"][0]["eyes"];
    EXPECT_GT(eyes["left"]["frustum"]["left"].Number(), eyes["right"]["frustum"]["left"].Number());
  }
  const Picture left = DecodePng(folder.Read("pair_left.png"));
  const Picture right = DecodePng(folder.Read("pair_right.png"));
  const Picture wide = DecodePng(folder.Read("side_by_side.png"));
  const Picture anaglyph = DecodePng(folder.Read("anaglyph.png"));
  EXPECT_FALSE(left == right);
  for (int i = 0; i < 90 * 70; ++i) {
    ASSERT_EQ(wide.At(i % 90, i / 90), left.pixels[i]);
    ASSERT_EQ(wide.At(90 + i % 90, i / 90), right.pixels[i]);
    ASSERT_EQ(anaglyph.pixels[i],
              (Rgba{left.pixels[i][0], right.pixels[i][1], right.pixels[i][2], 255}));
  }
}

TEST(RenderCommand, EveryCameraExampleShowsItsSubject) {
  const Folder folder;
  for (const auto& entry : std::filesystem::directory_iterator(kExamples / "cameras")) {
    const Outcome outcome = folder.Frustum({"render", entry.path(), "-o", "a.png", "--json"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_GT(Json(outcome.out)["frames"][0]["stats"]["samples_covered"].Number(), 5000)
        << entry.path();
  }
}

TEST(RenderCommand, NamedServerGivesThePrivateOnesBytes) {
  const Folder folder;
  const LiveServer server;
  ASSERT_EQ(folder.Frustum({"render", kTwoTriangles, "-o", "a.png"}).status, 0);
  ASSERT_EQ(folder
                .Run({"env", "FRUSTUM_SERVER=" + server.process.address(), kBinFolder / "frustum",
                      "render", kTwoTriangles, "-o", "b.png"})
                .status,
            0);
  EXPECT_TRUE(folder.Read("a.png") == folder.Read("b.png"));
}

TEST(RenderCommand, BadInputExitsWithTwoNamesItsLineAndWritesNothing) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"camera:\n  look_at:\n    eye: [0, 5, 0]\n    up: [0, 1, 0]",
       "s.yaml:4: camera.look_at.up (0, 1, 0) is parallel"},
      {"camera:\n  perspective:\n    fovy_degrees: 9\n    near: 0\n    far: 1",
       "s.yaml:4: camera.perspective.near"},
      {"options:\n  widht: 5", "s.yaml:2: options.widht is not a known field"},
      {"scene:\n  nodes:\n    - file: absent.obj", "s.yaml:3: scene.nodes[0].file: absent.obj"},
  };
  for (const auto& [scene, message] : cases) {
    const Folder folder;
    folder.Write("s.yaml", scene);
    const Outcome outcome = folder.Frustum({"render", "s.yaml", "-o", "o.png"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, StartsWith(message));
    EXPECT_EQ(folder.Names(), std::set<std::string>{"s.yaml"});
  }
}

TEST(RenderCommand, BadFlagIsBlamedInPlaceOfTheFile) {
  const Outcome outcome =
      Folder().Frustum({"render", kTwoTriangles, "-o", "o.png", "--size", "0x5"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, StartsWith("--size 0x5: "));
}

TEST(RenderCommand, UnreachableServerExitsWithThree) {
  const Folder folder;
  const std::string address = "unix:" + (folder.path() / "nobody").string();
  const Outcome outcome =
      folder.Frustum({"render", kTwoTriangles, "-o", "o.png", "--server", address});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, HasSubstr(address));
}

}  // namespace
}  // namespace frustum::test
