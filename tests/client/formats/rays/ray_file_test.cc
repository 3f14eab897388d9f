#include "client/formats/rays/ray_file.h"

#include "client/formats/files/npy.h"
#include "tests/support/failures.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string NpyOfFloats(const std::vector<size_t>& shape, const std::vector<float>& values) {
  return client::NpyHeader("<f4", shape)
      .append(reinterpret_cast<const char*>(values.data()), sizeof(float) * values.size());
}

TEST(RayFile, TextMayHaveCommasAndNamesOfColumns) {
  const client::RayFile rays =
      client::ReadRays("x,y,z,dx,dy,dz\r\n1,2,3, 4,5,6\n# a\n7 8 9 0 0 1", "r");
  EXPECT_THAT(rays.shape, ElementsAre(2));
  EXPECT_THAT(rays.origins, ElementsAre(1, 2, 3, 7, 8, 9));
  EXPECT_THAT(rays.directions, ElementsAre(4, 5, 6, 0, 0, 1));
}

TEST(RayFile, ArrayKeepsItsShapeInEitherOrder) {
  // Item [i, j, k] is 1 + 6 i + 3 j + k, and i changes fastest.
  std::string file = NpyOfFloats({2, 2, 3}, {1, 7, 4, 10, 2, 8, 5, 11, 3, 9, 6, 12});
  file.replace(file.find("False"), 5, "True ");
  const client::RayFile rays = client::ReadRays(file, "r");
  EXPECT_THAT(rays.shape, ElementsAre(2, 2));
  EXPECT_THAT(rays.origins, ElementsAre());
  EXPECT_THAT(rays.directions, ElementsAre(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));
}

TEST(RayFile, BadRayIsNamed) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"0 0 1\n0 0 0", "r:2: the ray has a direction of no length"},
      {"0 0 1\n0 nan 1", "r:2: the ray has a number that is not finite"},
      {"0 0 1\n0 0 0 0 0 1", "r:2: there are 6 numbers"},
      {"0 1", "r:1: there are 2 numbers"},
      {"", "no rays"},
      {NpyOfFloats({3, 2}, {1, 2, 3, 4, 5, 6}), "its shape is (3, 2)"},
      {NpyOfFloats({2, 3}, {1, 2, 3, 0, 0, 0}), "ray 1 has a direction of no length"},
      {NpyOfFloats({SIZE_MAX / 3 + 1, 3}, {1, 2, 3}), "cut short"}};
  for (const auto& each : cases)
    EXPECT_THAT(ComplaintOf([&] { client::ReadRays(each.first, "r"); }), HasSubstr(each.second));
}

}  // namespace
}  // namespace frustum::test
