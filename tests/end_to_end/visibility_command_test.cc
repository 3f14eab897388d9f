#include <gmock/gmock.h>

#include "tests/support/json.h"
#include "tests/support/program.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

TEST(VisibilityCommand, RunsAllFourMethodsAndCountsTheirWork) {
  const Outcome outcome =
      Folder().Frustum({"visibility", kExamples / "cyclic_overlap.yaml", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const Json methods = Json(outcome.out)["methods"];
  ASSERT_EQ(methods.size(), 4);
  const std::array<const char*, 4> own_count = {"fragments_tested", "fragments_tested",
                                                "bsp_splits", "ray_triangle_tests"};
  for (int i = 0; i < 4; ++i) {
    EXPECT_LE(methods[i]["differing_pixels"].Number(), i < 3 ? 0 : 50);
    EXPECT_GT(methods[i]["stats"][own_count[i]].Number(), 0);
  }
}

TEST(VisibilityCommand, MethodThatRefusesDoesNotStopTheOthers) {
  const Folder folder;
  std::string scene = "options: {width: 64, height: 64}\nscene:\n  nodes:\n";
  for (int i = 0; i < 8; ++i) scene += std::string("    - file: ") + kBunnyPath + "\n";
  folder.Write("s.yaml", scene);
  const Outcome outcome = folder.Frustum({"visibility", "s.yaml"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, testing::AllOf(testing::HasSubstr("at most 500000 triangles"),
                                          testing::HasSubstr("ray triangle tests")));
  EXPECT_EQ(folder.Frustum({"render", "s.yaml", "--visibility", "bsp", "-o", "o.png"}).status, 2);
}

TEST(VisibilityCommand, OverdrawIsACountOrAHeatMap) {
  const Folder folder;
  for (const char* name : {"o.npy", "o.png"}) {
    ASSERT_EQ(
        folder.Frustum({"render", kExamples / "two_triangles.yaml", "--overdraw", name}).status, 0);
  }
  const std::vector<int32_t> counts = NpyValues<int32_t>(folder.Read("o.npy"));
  // Where the depth test matters, as a picture with the test reversed shows.
  EXPECT_EQ(std::ranges::count(counts, 2), 19'147);
  EXPECT_EQ(DecodePng(folder.Read("o.png")).Count({0, 0, 0, 255}), std::ranges::count(counts, 0));
}

TEST(VisibilityCommand, LinesAndPointsOfAModelFileAreDrawn) {
  const Folder folder;
  folder.Write("m.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nl 1 2 3\np 4\n");
  const Outcome outcome =
      folder.Frustum({"render", "m.obj", "-o", "o.png", "--point-size", "9", "--json"});
  const Json stats = Json(outcome.out)["frames"][0]["stats"];
  EXPECT_EQ(stats["lines_in"].Number(), 2);
  EXPECT_EQ(stats["points_in"].Number(), 1);
  EXPECT_GT(stats["samples_covered"].Number(), 500);
}

}  // namespace
}  // namespace frustum::test
