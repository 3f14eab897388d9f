#include <gmock/gmock.h>

#include "tests/support/json.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

// With a right angle of view, a point 2 in front of the eye and 1 to the right is at NDC x = 0.5.
constexpr const char* kRightAngleScene = R"(
  scene: {nodes: [{name: a, mesh: {positions: [1, 0, 0, 0, 9, 0, 0, 0, 0]}}]}
  camera:
    look_at: {eye: [0, 0, 2]}
    frustum: {left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 3}
  options: {width: 100, height: 100})";

TEST(TransformCommand, JsonHasFlatListsAndMatricesRowByRow) {
  const Folder folder;
  const Json json(
      folder.Frustum({"transform", folder.Write("s.yaml", kRightAngleScene), "--json"}).out);
  EXPECT_EQ(json["view"].Numbers(),
            (std::vector<double>{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -2, 0, 0, 0, 1}));
  const Json node = json["nodes"][0];
  EXPECT_EQ(node["name"].Text(), "a");
  EXPECT_EQ(node["clip"].Numbers(), (std::vector<double>{1, 0, 1, 2, 0, 9, 1, 2, 0, 0, 1, 2}));
  EXPECT_EQ(node["screen"].Numbers(),
            (std::vector<double>{75, 50, 0.75, 50, 275, 0.75, 50, 50, 0.75}));
  EXPECT_EQ(node["outcodes"].Numbers(), (std::vector<double>{0, 32, 0}));
}

TEST(TransformCommand, TablesSpellOutTheOutcodes) {
  const Folder folder;
  EXPECT_THAT(
      folder.Frustum({"transform", folder.Write("s.yaml", kRightAngleScene)}).out,
      testing::AllOf(testing::HasSubstr("clip from eye"), testing::HasSubstr("100000 above")));
}

TEST(TransformCommand, FlagsPickTheConventionStagesAndVertices) {
  const Folder folder;
  const Json json(
      folder
          .Frustum({"transform", folder.Write("s.yaml", kRightAngleScene), "--json", "--convention",
                    "shirley", "--stages", "clip,fates", "--vertices", "1-2"})
          .out);
  EXPECT_EQ(json["nodes"][0]["clip"].Numbers(), (std::vector<double>{0, -9, 1, -2, 0, 0, 1, -2}));
  EXPECT_EQ(json["nodes"][0]["world"].size(), 0);
  EXPECT_EQ(json["nodes"][0]["fates"][0].Text(), "clipped");
  EXPECT_EQ(json["factors"][1]["name"].Text(), "perspective");
  EXPECT_EQ(json["perspective_kind"].Text(), "one_point");
}

TEST(UnprojectCommand, LooksUpTheDepthOfWhatIsDrawn) {
  const Folder folder;
  const std::string scene = folder.Write("s.yaml", kRightAngleScene);
  EXPECT_THAT(Json(folder.Frustum({"unproject", scene, "--pixel", "62,37", "--json"}).out)["world"]
                  .Numbers(),
              testing::Pointwise(testing::DoubleNear(1e-6), {0.5, 0.5, 0.0}));
  const Outcome empty = folder.Frustum({"unproject", scene, "--pixel", "0,0"});
  EXPECT_EQ(empty.status, 2);
  EXPECT_THAT(empty.err, testing::StartsWith("--pixel 0,0: nothing is drawn there"));
}

}  // namespace
}  // namespace frustum::test
