#include "tests/support/gltf_checks.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

GltfFile PointsOfAccessor(int accessor) {
  return GltfFile()
      .Set("meshes",
           fmt::format("[{{'primitives': [{{'mode': 0, 'attributes': {{'POSITION': {}}}}}]}}]",
                       accessor))
      .Set("nodes", "[{'mesh': 0}]");
}

TEST(GltfAccessor, NormalizedIntegersAreFractionsAndOthersAreThemselves) {
  const auto read = [](int type, const auto& values, const char* more = ", 'normalized': true") {
    return PlacedVertices(PointsOfAccessor(0).Values(type, "VEC3", values, more).Read());
  };
  EXPECT_THAT(read(5120, std::vector<int8_t>{-128, -127, 127}), ElementsAre(-1, -1, 1));
  EXPECT_THAT(read(5121, std::vector<uint8_t>{0, 51, 255}), AreAbout({0, 0.2, 1}));
  EXPECT_THAT(read(5122, std::vector<int16_t>{-32768, 0, 32767}), ElementsAre(-1, 0, 1));
  EXPECT_THAT(read(5123, std::vector<uint16_t>{0, 13107, 65535}), AreAbout({0, 0.2, 1}));
  EXPECT_THAT(read(5122, std::vector<int16_t>{-300, 0, 7}, ""), ElementsAre(-300, 0, 7));
  EXPECT_THAT(read(5125, std::vector<uint32_t>{1, 2, 70'000}, ""), ElementsAre(1, 2, 70'000));
}

TEST(GltfAccessor, LastInterleavedElementNeedsNoPadding) {
  const GltfFile file =
      PointsOfAccessor(0)
          .View(PackedBytes<uint8_t>({9, 1, 2, 3, 9, 9, 9, 9, 9, 4, 5, 6}), ", 'byteStride': 8")
          .Accessor(
              "{'bufferView': 0, 'byteOffset': 1, 'componentType': 5121, 'type': 'VEC3', 'count': "
              "2}");
  EXPECT_THAT(PlacedVertices(file.Read()), ElementsAre(1, 2, 3, 4, 5, 6));
}

TEST(GltfAccessor, SparseValuesReplaceThoseOfTheViewOrZeros) {
  const auto with = [](const char* view, uint8_t place) {
    return PointsOfAccessor(0)
        .View(PackedBytes<float>({1, 2, 3, 4, 5, 6}))
        .View(PackedBytes<uint8_t>({place}))
        .View(PackedBytes<float>({7, 8, 9}))
        .Accessor(std::string(
                      "{'componentType': 5126, 'type': 'VEC3', 'count': 2, 'sparse': {'count': 1, "
                      "'indices': {'bufferView': 1, 'componentType': 5121}, 'values': "
                      "{'bufferView': 2}}") +
                  view + "}");
  };
  EXPECT_THAT(PlacedVertices(with(", 'bufferView': 0", 1).Read()), ElementsAre(1, 2, 3, 7, 8, 9));
  EXPECT_THAT(PlacedVertices(with("", 0).Read()), ElementsAre(7, 8, 9, 0, 0, 0));
  EXPECT_EQ(RefusalOf(with("", 2)),
            "accessors[0].sparse.indices names element 2, but the accessor has 2");
}

TEST(GltfAccessor, DamageIsRefusedWithItsPathAndCause) {
  const auto refusal = [](const std::string& members) {
    return RefusalOf(PointsOfAccessor(0)
                         .View(std::string(12, '\0'))
                         .Accessor("{'componentType': 5126, 'type': 'VEC3', " + members + "}"));
  };
  EXPECT_EQ(refusal("'bufferView': 0, 'count': 2"),
            "accessors[0] ends at byte 24, but bufferViews[0] has only 12");
  EXPECT_THAT(refusal("'bufferView': 3, 'count': 1"),
              HasSubstr("accessors[0].bufferView (3) is out of range"));
  EXPECT_THAT(refusal("'bufferView': 0, 'count': -1"),
              HasSubstr("accessors[0].count (-1) must be a whole number"));
  EXPECT_THAT(refusal("'bufferView': 0, 'count': 1e19"), HasSubstr("is too large"));
  EXPECT_THAT(refusal("'count': 4000000000"),
              HasSubstr("is too large for an accessor with no bufferView"));
  EXPECT_EQ(refusal("'bufferView': 0"), "accessors[0].count is missing");
}

}  // namespace
}  // namespace frustum::test
