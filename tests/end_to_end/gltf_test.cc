// glTF's poses and choices, through the command line.
#include <gmock/gmock.h>

#include "tests/support/gltf_file.h"
#include "tests/support/program.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// One triangle stands still at the top, and another moves right below it for half a second.
GltfFile SlidingTriangle() {
  return GltfFile::Triangle("{'attributes': {'POSITION': 0}, 'material': 0}")
      .Floats("SCALAR", {0, 0.5})
      .Floats("VEC3", {0, -2, 0, 8, -2, 0})
      .Set("materials", "[{'doubleSided': true}]")
      .Set("nodes", "[{'mesh': 0}, {'mesh': 0}]")
      .Set("animations",
           "[{'name': 'Slide', 'samplers': [{'input': 1, 'output': 2}], "
           "'channels': [{'sampler': 0, 'target': {'node': 1, 'path': 'translation'}}]}]");
}

// The numbers of the pixels that show a primitive of the model.
std::vector<size_t> PixelsOfPrimitive(int primitive, const std::string& npy) {
  const std::vector<int32_t> ids = NpyValues<int32_t>(npy);
  std::vector<size_t> pixels;
  for (size_t i = 0; i < ids.size(); i += 2) {
    EXPECT_LE(ids[i], 0) << "a node beside the model shows";
    if (ids[i + 1] == primitive) pixels.push_back(i / 2);
  }
  return pixels;
}

TEST(Gltf, InfoListsAnimationsAndMeasuresThePose) {
  const Folder folder;
  folder.Write("m.glb", SlidingTriangle().Glb());
  EXPECT_THAT(folder.Frustum({"info", "m.glb"}).out, HasSubstr("0 \"Slide\": 0.5 s"));
  EXPECT_THAT(folder.Frustum({"info", "m.glb", "--time", "0.25"}).out,
              HasSubstr("(0, -2, 0) to (5, 1, 0)"));
}

TEST(Gltf, FramingHoldsStillWhileAnAnimationPlays) {
  const Folder folder;
  folder.Write("m.glb", SlidingTriangle().Glb());
  for (const char* mode : {"fill", "wireframe"}) {
    const Outcome outcome = folder.Frustum({"render", "m.glb", "--play", "--fps", "6", "--size",
                                            "160x120", "--polygon-mode", mode, "--ids", "%d.npy"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(folder.Names(), ElementsAre("0.npy", "1.npy", "2.npy", "m.glb"));
    const std::vector<size_t> still = PixelsOfPrimitive(0, folder.Read("0.npy"));
    EXPECT_GT(still.size(), 20);
    EXPECT_EQ(PixelsOfPrimitive(0, folder.Read("2.npy")), still);
    EXPECT_GT(PixelsOfPrimitive(1, folder.Read("2.npy")).at(0) % 160,
              PixelsOfPrimitive(1, folder.Read("0.npy")).at(0) % 160 + 50);
  }
}

// Half a turn and two whole loops after the start, the front view is mirrored.
TEST(Gltf, TurntablePlaysAWholeNumberOfLoops) {
  const Folder folder;
  folder.Write("m.glb", SlidingTriangle().Glb());
  const Outcome outcome =
      folder.Frustum({"render", "m.glb", "--play", "--turntable", "8", "--fps", "4", "--view",
                      "front", "--size", "160x120", "--ids", "%d.npy"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  std::vector<size_t> mirrored = PixelsOfPrimitive(1, folder.Read("4.npy"));
  for (size_t& pixel : mirrored) pixel += 159 - 2 * (pixel % 160);
  EXPECT_GT(mirrored.size(), 50);
  EXPECT_THAT(PixelsOfPrimitive(1, folder.Read("0.npy")),
              testing::UnorderedElementsAreArray(mirrored));
}

TEST(Gltf, ChoiceThatAnInputLacksIsNeverIgnored) {
  const Folder folder;
  folder.Write("m.glb", GltfFile::Triangle().Glb());
  folder.Write("m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
  folder.Write("s.yaml", "scene: {}");
  EXPECT_THAT(folder.Frustum({"info", "m.glb", "--time", "1"}).err,
              HasSubstr("the time changes nothing"));
  for (const std::vector<std::string>& given : {std::vector<std::string>{"m.glb", "--play"},
                                                {"m.glb", "--animation", "Walk"},
                                                {"m.glb", "--time", "nan"},
                                                {"m.obj", "--variant", "Red"},
                                                {"s.yaml", "--time", "1"}}) {
    std::vector<std::string> arguments = {"render", "-o", "a.gif"};
    arguments.insert(arguments.end(), given.begin(), given.end());
    EXPECT_EQ(folder.Frustum(arguments).status, 2) << given[1];
  }
}

TEST(Gltf, UpAxisTurnsLightsWithTheModel) {
  const Folder folder;
  folder.Write(
      "m.glb",
      GltfFile::Triangle()
          .Set("nodes", "[{'mesh': 0, 'extensions': {'KHR_lights_punctual': {'light': 0}}}]")
          .Set("extensions", "{'KHR_lights_punctual': {'lights': [{'type': 'directional'}]}}")
          .Glb());
  EXPECT_THAT(folder.Frustum({"info", "m.glb", "--up", "z"}).out, HasSubstr("along (0, -1, 0)"));
}

}  // namespace
}  // namespace frustum::test
