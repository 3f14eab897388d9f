#include "tests/support/failures.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

std::string IntrinsicsFrom(const std::string& members) {
  return FromYaml("camera: {intrinsics: {" + members + "}}").DebugString();
}

TEST(OpencvForms, MatrixAndNestedArraysMeanThePlainFields) {
  const std::string plain =
      IntrinsicsFrom("fx: 5, skew: 0.5, cx: 3, fy: 6, cy: 2, distortion: [1, 2, 3, 4]");
  EXPECT_EQ(IntrinsicsFrom("K: [[5, 0.5, 3], [0, 6, 2], [0., 0, 1.]], distortion: [[1, 2, 3, 4]]"),
            plain);
  EXPECT_EQ(IntrinsicsFrom("k: [5, 0.5, 3, 0, 6, 2, 0, 0, 1], distortion: [[1], [2], [3], [4]]"),
            plain);
  EXPECT_EQ(IntrinsicsFrom("camera_matrix: {rows: 3, cols: 3, data: [5, 0.5, 3, 0, 6, 2, 0, 0, 1]},"
                           "distortion: {rows: 1, cols: 4, data: [1, 2, 3, 4]}"),
            plain);
}

TEST(OpencvForms, MatrixThatIsNotACamerasIsRefused) {
  for (const auto& each : {std::pair{"K: [[5, 0, 0], [0, 6, 0], [3, 2, 1]]", "its transpose"},
                           {"K: [5, 6, 3, 2]", "test.yaml:1: camera.intrinsics.K must be"},
                           {"fx: 5, K: [5, 0, 3, 0, 6, 2, 0, 0, 1]", "fx is given twice"}})
    EXPECT_THAT(ComplaintOf([&] { IntrinsicsFrom(each.first); }), testing::HasSubstr(each.second));
}

}  // namespace
}  // namespace frustum::test
