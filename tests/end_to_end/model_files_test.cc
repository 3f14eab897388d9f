// People's own models and lists of cameras, through the command line.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "client/formats/files/files.h"
#include "tests/support/json.h"
#include "tests/support/live_server.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

using testing::HasSubstr;

const std::filesystem::path kTestModels = "/usr/share/assimp/models";

Picture Portrait(const Folder& folder, const std::string& model,
                 std::vector<std::string> flags = {}) {
  flags.insert(flags.end(), {model, "--size", "120x90", "-o", "-"});
  flags.insert(flags.begin(), "render");
  const Outcome outcome = folder.Frustum(flags);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return DecodePng(outcome.out);
}

TEST(ModelFiles, EachOfAssimpsTestModelsDrawsOrIsRefusedByName) {
  const testing::Matcher<std::string> is_odd = testing::ContainsRegex(
      // Broken on purpose.
      "invalid|wrongTypes|SchemaFailures|OutOfRange|crash|Infinites|Recursive|MissingBin|number_"
      "formats|"
      // Binary files whose line ends were converted.
      "pond.0.ply|transparentTest.fbx|glTF/BoxTextured-glTF-Binary|"
      // With nothing to see.
      "lights.dae|cameras.dae|NoRootNode");
  const std::set<std::string> formats = {".obj", ".gltf", ".glb", ".ply", ".stl",
                                         ".off", ".dae",  ".fbx", ".3mf"};
  const Folder folder;
  const LiveServer server;
  int drawn = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(kTestModels)) {
    if (!formats.contains(client::ExtensionOf(entry.path()))) continue;
    const Outcome outcome =
        folder.Frustum({"render", entry.path(), "--size", "64x48", "-o", "a.png", "--json",
                        "--server", server.process.address()});
    if (outcome.status == 0 &&
        Json(outcome.out)["frames"][0]["stats"]["samples_covered"].Number() > 0) {
      ++drawn;
      continue;
    }
    EXPECT_THAT(outcome.status, testing::AnyOf(0, 2)) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr(entry.path().string()));
    EXPECT_THAT(entry.path().string(), is_odd) << outcome.err;
  }
  EXPECT_GT(drawn, 110);
}

TEST(ModelFiles, Utf16GivesThePictureOfThePlainFile) {
  const Folder folder;
  EXPECT_EQ(Portrait(folder, kTestModels / "OBJ/box_UTF16BE.obj"),
            Portrait(folder, kTestModels / "OBJ/box.obj"));
}

TEST(ModelFiles, SizeAndPlaceDoNotChangeThePicture) {
  const Folder folder;
  const auto pyramid = [&](double size, double place) {
    folder.Write("m.obj", fmt::format("v {0} {0} {0}\nv {1} {0} {0}\nv {0} {1} {0}\nv {0} {0} "
                                      "{1}\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4",
                                      place, place + size));
    return Portrait(folder, "m.obj", {"--shadows"});
  };
  const Picture plain = pyramid(1, 0);
  for (const auto& [size, place] : {std::pair{1e-12, 0.0}, {1e15, 0.0}, {0.1, 6e6}, {1e-4, -1e3}})
    EXPECT_LT(ShareDiffering(pyramid(size, place), plain, 3), 0.002) << size << " at " << place;
}

TEST(ModelFiles, TextureIsFoundByAWindowsPathOrElseNamedInAWarning) {
  const Folder folder;
  folder.Write("modèle/m.obj",
               "mtllib M.MTL\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1");
  folder.Write("modèle/m.mtl", "newmtl a\nillum 0\nmap_Kd C:\\art\\Maps\\Red.png");
  const Outcome without = folder.Frustum({"render", "modèle/m.obj", "-o", "a.png"});
  EXPECT_EQ(without.status, 0);
  EXPECT_THAT(without.err, HasSubstr("Red.png is missing"));
  folder.Write("modèle/maps/red.png", EncodeWithLibpng({1, 1, {{200, 10, 20, 255}}}));
  EXPECT_GT(Portrait(folder, "modèle/m.obj").Count({200, 10, 20, 255}), 500);
}

TEST(ModelFiles, MaterialThatOnlyGlowsIsDrawnUnlit) {
  const Folder folder;
  folder.Write("m.obj", "mtllib m.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
  folder.Write("m.mtl", "newmtl a\nKd 0 0 0\nKe 0 1 0");
  EXPECT_GT(Portrait(folder, "m.obj").Count({0, 255, 0, 255}), 500);
}

// Every corner has the coordinates (1, 0). Scaled, turned and moved they are (0.25, 0.75).
TEST(ModelFiles, GltfTextureTransformPicksItsTexel) {
  const Folder folder;
  folder.Write("t.png",
               EncodeWithLibpng(
                   {2, 2, {{1, 1, 1, 255}, {2, 2, 2, 255}, {200, 10, 20, 255}, {3, 3, 3, 255}}}));
  const std::array<float, 15> numbers = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0, 1, 0, 1, 0};
  folder.Write("m.bin", {reinterpret_cast<const char*>(numbers.data()), sizeof numbers});
  folder.Write("m.gltf", R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
    "extensionsUsed": ["KHR_texture_transform", "KHR_materials_unlit"], "nodes": [{"mesh": 0}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
    "materials": [{"extensions": {"KHR_materials_unlit": {}}, "pbrMetallicRoughness": {
      "baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform":
        {"scale": [0.25, 0.5], "rotation": 1.5707963268, "offset": [0.25, 1]}}}}}],
    "textures": [{"source": 0}], "images": [{"uri": "t.png"}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
      {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"}],
    "bufferViews": [{"buffer": 0, "byteLength": 60}], "buffers": [{"byteLength": 60, "uri": "m.bin"}]})");
  EXPECT_GT(Portrait(folder, "m.gltf").Count({200, 10, 20, 255}), 500);
}

// One triangle, from (0, 0) to (1, 0) and (0, 1), and a mirrored instance of it.
constexpr const char* kMirroredGltf =
    R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 3]}],
  "nodes": [{"children": [1, 2], "translation": [0, 0, -2]}, {"mesh": 0}, {"mesh": 0, "scale": [-1, 1, 1]},
            {"camera": 0, "name": "front", "translation": [0, 0, 1]}],
  "cameras": [{"type": "perspective", "perspective": {"yfov": 1.5707963268, "znear": 0.1}}],
  "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
  "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
  "bufferViews": [{"buffer": 0, "byteLength": 36}],
  "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"}]})";

TEST(ModelFiles, OwnCameraSeesBothInstancesFromTheFront) {
  const Folder folder;
  folder.Write("m.gltf", kMirroredGltf);
  const Outcome outcome = folder.Frustum({"render", "m.gltf", "--camera", "front", "--size",
                                          "600x600", "--cull", "back", "--depth", "d.npy"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  // At a distance of 3, a unit is 100 pixels.
  const auto covered = std::ranges::count_if(NpyValues<float>(folder.Read("d.npy")),
                                             [](float d) { return std::abs(d - 3) < 1e-4; });
  EXPECT_NEAR(static_cast<double>(covered), 10'000, 100);
  EXPECT_THAT(folder.Frustum({"render", "m.gltf", "--camera", "side", "-o", "a.png"}).err,
              HasSubstr("front"));
}

TEST(ModelFiles, InfoCountsInstancesAndTurnsTheUpAxis) {
  const Folder folder;
  folder.Write("m.gltf", kMirroredGltf);
  const Json info(folder.Frustum({"info", "m.gltf", "--json"}).out);
  EXPECT_EQ(info["meshes"].Number(), 1);
  EXPECT_EQ(info["triangles"].Number(), 2);
  EXPECT_EQ(info["cameras"][0]["name"].Text(), "front");
  EXPECT_THAT(folder.Frustum({"info", "m.gltf"}).out, HasSubstr("(-1, 0, -2) to (1, 1, -2)"));
  EXPECT_THAT(folder.Frustum({"info", "m.gltf", "--up", "z"}).out,
              HasSubstr("(-1, -2, -1) to (1, -2, 0)"));
}

TEST(ModelFiles, OneBadModelAmongManyDoesNotStopTheRest) {
  const Folder folder;
  folder.Write("bad.obj", "f 1 2 3");
  const Outcome outcome =
      folder.Frustum({"render", "bad.obj", kTestModels / "OFF/Cube.off",
                      kExamples / "models/house.obj", "--size", "40x30", "-o", "{name}.png"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("bad.obj:1: "));
  EXPECT_EQ(folder.Names(), (std::set<std::string>{"Cube.png", "bad.obj", "house.png"}));
}

// Both cameras are at (5, 0, 0) and look at the origin with z up, so (0, 1, 0.5) is at
// (40 + 50 x 1 / 5, 30 - 50 x 0.5 / 5) from the picture's corner.
TEST(ModelFiles, ColmapAndNerfCamerasProjectAsTheirToolsDo) {
  const Folder folder;
  folder.Write("s.yaml",
               "scene: {nodes: [{mesh: {positions: [0, 1, 0.5, 0, 2, 0.5, 0, 2, -1, 0, 1, -1], "
               "indices: [0, 1, 2, 0, 2, 3]}}]}");
  folder.Write("sparse/0/cameras.txt", "# a\n7 SIMPLE_PINHOLE 80 60 50 40 30\n");
  folder.Write("sparse/0/images.TXT", "1 0.5 0.5 0.5 -0.5 0 0 5 7 colmap.jpg\n\n");
  folder.Write("transforms.json",
               R"({"fl_x": 50, "w": 80, "h": 60, "frames": [{"file_path": "./train/nerf",
    "transform_matrix": [[0, 0, 1, 5], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1]]}]})");
  for (const auto& [list, name] : {std::pair{"sparse", "colmap.png"},
                                   {"sparse/0/images.TXT", "colmap.png"},
                                   {"transforms.json", "nerf.png"}}) {
    const Outcome outcome =
        folder.Frustum({"render", "s.yaml", "--cameras", list, "-o", "{camera}.png"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const Picture picture = DecodePng(folder.Read(name));
    constexpr Rgba kWhite = {255, 255, 255, 255};
    EXPECT_EQ(picture.Count(kWhite), 10 * 15);
    EXPECT_EQ(std::ranges::find(picture.pixels, kWhite) - picture.pixels.begin(), 25 * 80 + 50);
  }
}

}  // namespace
}  // namespace frustum::test
