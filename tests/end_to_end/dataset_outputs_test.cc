#include <gmock/gmock.h>

#include <cmath>

#include "tests/support/json.h"
#include "tests/support/picture.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// A pixel is a unit at a distance of 10. The wall fills columns 1 to 6 of rows 1 to 4, and the card
// at half that distance hides the wall's last two columns.
std::string WallAndCard(const std::string& wall_shift = "0, 0, 0") {
  return R"(
scene:
  nodes:
    - name: wall
      transform: [{translate: [)" +
         wall_shift + R"(]}]
      mesh:
        positions: [-3, -2, -10, 3, -2, -10, 3, 2, -10, -3, 2, -10]
        uvs: [0, 0, 1, 0, 1, 1, 0, 1]
        indices: [0, 1, 2, 0, 2, 3]
        face_colors: [2, 0.5, 0, 0, 1, 0]
    - name: card
      mesh: {positions: [0.5, -1, -5, 1.5, -1, -5, 1.5, 1, -5, 0.5, 1, -5], indices: [0, 1, 2, 0, 2, 3]}
camera:
  intrinsics: {K: [[10, 0, 3.5], [0, 10, 2.5], [0, 0, 1]], near: 1, far: 20}
options: {width: 8, height: 6}
)";
}

// At column 4 of row 4, which shows the wall's point (0.5, -1.5).
template <typename T>
void ExpectOnWall(const std::string& file, const std::vector<double>& expected) {
  const std::vector<T> values = NpyValues<T>(file);
  ASSERT_EQ(values.size(), 48 * expected.size());
  for (size_t i = 0; i < expected.size(); ++i)
    EXPECT_NEAR(values[36 * expected.size() + i], expected[i], 1e-5) << i;
}

TEST(DatasetOutputs, EachFlagWritesItsValues) {
  const Folder folder;
  folder.Write("a.yaml", WallAndCard());
  folder.Write("b.yaml", WallAndCard("2, 1, 0"));
  const Outcome outcome =
      folder.Frustum({"render",      "a.yaml", "--float-color",  "c.npy",  "--distance", "d.npy",
                      "--positions", "p.npy",  "--barycentrics", "b.npy",  "--uvs",      "u.npy",
                      "--flow",      "f.npy",  "--flow-to",      "b.yaml", "--ids",      "i.png",
                      "--objects",   "o.json", "--object-masks"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  ExpectOnWall<float>(folder.Read("c.npy"), {2, 0.5, 0, 1});
  ExpectOnWall<float>(folder.Read("d.npy"), {std::sqrt(102.5)});
  ExpectOnWall<double>(folder.Read("p.npy"), {0.5, -1.5, -10});
  ExpectOnWall<float>(folder.Read("b.npy"), {2.5 / 6, 3.5 / 6 - 0.125, 0.125});
  ExpectOnWall<float>(folder.Read("u.npy"), {3.5 / 6, 0.125});
  ExpectOnWall<float>(folder.Read("f.npy"), {2, -1});
  constexpr size_t kOffsetOfBitDepth = 24;
  EXPECT_EQ(folder.Read("i.png").at(kOffsetOfBitDepth), 16);
  const Json wall = Json(folder.Read("o.json"))["objects"][0];
  EXPECT_EQ(wall["name"].Text(), "wall");
  EXPECT_EQ(wall["pixels"].Number(), 24);
  EXPECT_EQ(wall["visible_pixels"].Number(), 16);
  EXPECT_EQ(wall["box"]["width"].Number(), 6);
  EXPECT_EQ(wall["visible_box"]["width"].Number(), 4);
  EXPECT_THAT(wall["mask"].Text(), testing::StartsWith("AgICAgEB"));  // 2 2 2 2 1 1
}

// Two cameras like the scene's own. The second is one unit further to the right.
void WriteTwoCameras(const Folder& folder) {
  folder.Write("a.yaml", WallAndCard());
  folder.Write("sparse/0/cameras.txt", "1 PINHOLE 8 6 10 10 4 3");
  folder.Write("sparse/0/images.txt",
               "1 0 1 0 0 0 0 0 1 day 1/a.png\n\n2 0 1 0 0 -1 0 0 1 day 1/b.png\n");
}

Picture GradedPhotograph(uint8_t blue) {
  Picture picture = {8, 6};
  for (uint8_t i = 0; i < 48; ++i) picture.pixels.push_back({i, 200, blue, 255});
  return picture;
}

TEST(DatasetOutputs, FlowOfASequenceEndsAtTheNextFrameHoweverItIsDrawn) {
  for (const std::string way : {"--samples=1", "--tile=32", "--overlay"}) {
    const Folder folder;
    WriteTwoCameras(folder);
    for (const std::string name : {"a", "b"})
      folder.Write("images/day 1/" + name + ".png", EncodeWithLibpng(GradedPhotograph(0)));
    const Outcome outcome =
        folder.Frustum({"render", "a.yaml", "--cameras", "sparse", "--flow", "{camera}.npy", way});
    ASSERT_EQ(outcome.status, 0) << way << outcome.err;
    ExpectOnWall<float>(folder.Read("a.npy"), {-1, 0});
    EXPECT_THAT(folder.Names(), ElementsAre("a.npy", "a.yaml", "images", "sparse"));
  }
}

TEST(DatasetOutputs, OverlayShowsEachCamerasPhotographAroundTheModel) {
  const Folder folder;
  WriteTwoCameras(folder);
  const std::vector<std::string> command = {"render",    "a.yaml", "--cameras",   ".",
                                            "--overlay", "-o",     "{camera}.png"};
  folder.Write("images/day 1/a.png", EncodeWithLibpng(GradedPhotograph(10)));
  EXPECT_THAT(folder.Frustum(command).err, HasSubstr("day 1/b.png"));
  EXPECT_FALSE(folder.Names().contains("a.png"));
  folder.Write("images/day 1/b.png", EncodeWithLibpng(GradedPhotograph(90)));
  const Outcome outcome = folder.Frustum(command);
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(DecodePng(folder.Read("a.png")).At(3, 5), GradedPhotograph(10).At(3, 5));
  EXPECT_EQ(DecodePng(folder.Read("b.png")).At(3, 5), GradedPhotograph(90).At(3, 5));
  EXPECT_EQ(DecodePng(folder.Read("a.png")).At(1, 1), (Rgba{0, 255, 0, 255}));
  EXPECT_THAT(folder
                  .Frustum({"render", "a.yaml", "--cameras", ".", "--overlay", "-o",
                            "images/day 1/{camera}.png"})
                  .err,
              HasSubstr("will not overwrite"));
}

TEST(DatasetOutputs, PhotographComesFromAFlagOrTheSceneFile) {
  const Folder folder;
  folder.Write("p.png", EncodeWithLibpng(GradedPhotograph(10)));
  folder.Write("empty.yaml", "scene: {}");
  folder.Write("s.yaml", "camera: {photograph: {file: p.png}}\noptions: {width: 8, height: 6}");
  ASSERT_EQ(folder.Frustum({"render", "s.yaml", "-o", "a.png"}).status, 0);
  ASSERT_EQ(folder.Frustum({"render", "empty.yaml", "--photograph", "p.png", "-o", "b.png"}).status,
            0);
  EXPECT_EQ(DecodePng(folder.Read("a.png")), GradedPhotograph(10));
  EXPECT_EQ(DecodePng(folder.Read("b.png")), GradedPhotograph(10));
}

TEST(DatasetOutputs, FlagsThatCannotWorkAreRefused) {
  const Folder folder;
  folder.Write("a.yaml", WallAndCard());
  folder.Write("other.yaml", "scene: {nodes: [{}, {}]}");
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{"--flow", "f.npy"}, "needs a second moment"},
      {{"--flow", "f.npy", "--flow-to", "other.yaml"}, "node 0 has another mesh"},
      {{"--flow", "f%d.npy", "--turntable", "1"}, "at least two"},
      {{"--objects", "o.png"}, ".json"},
      {{"--objects", "o.json", "--object-nodes", "7"}, "--object-nodes 7"},
      {{"-o", "a.png", "--overlay"}, "needs --cameras"},
      {{"-o", "a.png", "--photograph", "other.yaml"}, "other.yaml"}};
  for (auto [words, cause] : cases) {
    words.insert(words.begin(), {"render", "a.yaml"});
    const Outcome outcome = folder.Frustum(words);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
  EXPECT_THAT(folder.Names(), ElementsAre("a.yaml", "other.yaml"));
}

}  // namespace
}  // namespace frustum::test
