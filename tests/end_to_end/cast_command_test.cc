#include <gmock/gmock.h>

#include <cmath>

#include "tests/support/json.h"
#include "tests/support/picture.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* kFloorModel = "v -9 0 -9\nv 9 0 -9\nv 0 0 9\nf 1 2 3";

TEST(CastCommand, ScanGivesArraysAndACloudOfItsHits) {
  const Folder folder;
  folder.Write("floor.obj", kFloorModel);
  folder.Write("scan.csv", "0,-2,0\n0,1,0\n3,-4,0\n");
  const Outcome outcome =
      folder.Frustum({"cast", "floor.obj", "--rays", "scan.csv", "--origin", "0,4,0", "--distance",
                      "d.npy", "--ids", "i.npy", "--normals", "n.npy", "-o", "hits.ply"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("2 of 3 rays hit"));
  EXPECT_THAT(NpyValues<double>(folder.Read("d.npy")),
              ElementsAre(testing::DoubleNear(4, 1e-9), INFINITY, testing::DoubleNear(5, 1e-9)));
  EXPECT_THAT(NpyValues<int32_t>(folder.Read("i.npy")), ElementsAre(0, 0, -1, -1, 0, 0));
  EXPECT_THAT(NpyValues<float>(folder.Read("n.npy")), ElementsAre(0, 1, 0, 0, 0, 0, 0, 1, 0));
  const Json cloud(folder.Frustum({"info", "hits.ply", "--json"}).out);
  EXPECT_EQ(cloud["points"].Number(), 2);
  EXPECT_NEAR(cloud["bounds"]["max"]["x"].Number(), 3, 1e-6);
}

TEST(CastCommand, RaysMayHaveOriginsOfTheirOwnAndALimit) {
  const Folder folder;
  folder.Write("floor.obj", kFloorModel);
  folder.Write("r.txt", "1 2 3 0 -1 0\n1 7 3 0 -1 0");
  const Json hits =
      Json(folder.Frustum({"cast", "floor.obj", "--rays", "r.txt", "--max-distance", "5", "--json"})
               .out)["hits"];
  EXPECT_THAT(hits[0]["position"].Numbers(),
              testing::Pointwise(testing::DoubleNear(1e-9), {1.0, 0.0, 3.0}));
  EXPECT_FALSE(hits[1].Has("distance"));
  EXPECT_THAT(folder.Frustum({"cast", "floor.obj", "--rays", "r.txt", "--origin", "0,0,0"}).err,
              HasSubstr("leave out --origin"));
  EXPECT_THAT(folder.Frustum({"cast", "floor.obj", "--rays", "r.txt", "--max-distance=-1"}).err,
              HasSubstr("--max-distance: "));
}

}  // namespace
}  // namespace frustum::test
