#include "client/formats/model/readers.h"

#include "client/formats/model/creases.h"
#include "tests/support/failures.h"
#include "tests/support/picture.h"

namespace frustum::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

template <typename T>
std::string BytesOf(const std::vector<T>& values, bool big_endian = false) {
  std::string bytes(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T));
  for (auto value = bytes.begin(); big_endian && value != bytes.end(); value += sizeof(T))
    std::reverse(value, value + sizeof(T));
  return bytes;
}

std::vector<float> CornersOf(const client::ImportedModel& model) {
  std::vector<float> corners;
  for (const uint32_t index : model.meshes(0).indices()) {
    const auto first = model.meshes(0).positions().begin() + 3 * index;
    corners.insert(corners.end(), first, first + 3);
  }
  return corners;
}

std::string PlyHeader(const std::string& format) {
  return "ply\nformat " + format +
         " 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
         "element face 1\nproperty list uchar uchar vertex_indices\nend_header\n";
}

TEST(Readers, EveryFormatGivesTheSameTriangle) {
  const std::vector<float> corners = {0, 0, 1, 2, 0, 0, 0, 3.5, 0};
  const std::string lines = "0 0 1\n2 0 0\n0 3.5 0\n3 0 1 2\n";
  EXPECT_EQ(
      CornersOf(client::ReadObj("v 0 0 1\r\nv 2 0 0 # a\r\nv 0 35e-1 0\r\nf 1 \\\r\n-2 3", "m")),
      corners);
  EXPECT_EQ(CornersOf(client::ReadOff("OFF\n# a\n3 1 0\n" + lines, "m")), corners);
  EXPECT_EQ(CornersOf(client::ReadPly(PlyHeader("ascii") + lines, "m")), corners);
  EXPECT_EQ(CornersOf(client::ReadPly(
                PlyHeader("binary_little_endian") + BytesOf(corners) + "\3\0\1\2"s, "m")),
            corners);
  EXPECT_EQ(CornersOf(client::ReadPly(
                PlyHeader("binary_big_endian") + BytesOf(corners, true) + "\3\0\1\2"s, "m")),
            corners);
  EXPECT_EQ(
      CornersOf(client::ReadStl("solid\nfacet normal 0 0 0\nouter loop\nvertex 0 0 1\nvertex 2 "
                                "0 0\nVERTEX 0 3.5 0\nendloop\nendfacet\nendsolid",
                                "m")),
      corners);
  EXPECT_EQ(
      CornersOf(client::ReadStl("solid" + std::string(75, ' ') + BytesOf<uint32_t>({1, 0, 0, 0}) +
                                    BytesOf(corners) + "\0\0"s,
                                "m")),
      corners);
}

TEST(Readers, VerticesWithoutFacesAreAColouredCloud) {
  const v1::Mesh mesh = client::ReadObj("v 1 2 3 255 0 51\nv 4 5 6 0 0 0", "m").meshes(0);
  EXPECT_EQ(mesh.primitive(), v1::PRIMITIVE_POINTS);
  EXPECT_THAT(mesh.colors(), ElementsAre(1, 0, 0.2F, 0, 0, 0));
}

TEST(Readers, DamageIsNamedWithItsLine) {
  const auto complaint = [](decltype(&client::ReadObj) read, const std::string& bytes) {
    return ComplaintOf([&] { read(bytes, "m"); });
  };
  EXPECT_THAT(complaint(client::ReadObj, "v 0 0 0\nf 1 1 2"),
              HasSubstr("m:2: there is no vertex 2"));
  EXPECT_THAT(complaint(client::ReadObj, "\nv 0 0,5 0"), HasSubstr("m:2: "));
  EXPECT_THAT(complaint(client::ReadObj, "v 0 nan 0"), HasSubstr("m:1: "));
  EXPECT_THAT(complaint(client::ReadObj, "<html>"), HasSubstr("not an OBJ file"));
  EXPECT_THAT(complaint(client::ReadOff, "OFF 4000000000 1 0\n0 0 0"),
              HasSubstr("after 1 of its 4000000000 vertices"));
  EXPECT_THAT(complaint(client::ReadPly, PlyHeader("ascii") + "0 0 0\n0 0 0\n0 0 0\n3 0 1 3"),
              HasSubstr("m:13: there is no vertex 3"));
  EXPECT_THAT(complaint(client::ReadPly, PlyHeader("binary_big_endian") + "abc"),
              HasSubstr("ends"));
  EXPECT_THAT(complaint(client::ReadStl, std::string(80, 'x') + BytesOf<uint32_t>({1'000'000'000})),
              HasSubstr("1000000000 facets"));
}

TEST(Readers, MaterialHasItsColoursOpacityAndTexture) {
  client::ImportedModel model;
  client::ReadMtl(
      "newmtl a b\nKd 1 0.5 0\nTr 0.25\nKs 0.5\nNs 9\nmap_Kd -clamp on my map.png\nKa x\nNs x", "m",
      model);
  const client::ImportedMaterial& read = model.materials(0);
  EXPECT_EQ(read.name(), "a b");
  EXPECT_EQ(read.images().at("texture").name(), "my map.png");
  EXPECT_EQ(read.material().texture().wrap_v(), v1::TEXTURE_WRAP_CLAMP);
  EXPECT_EQ(read.material().color().g(), 0.5);
  EXPECT_EQ(read.material().color().a(), 0.75);
  EXPECT_EQ(read.material().shininess(), 9);
  EXPECT_THAT(model.warnings(), ElementsAre(HasSubstr("m:8: ")));
}

TEST(Creases, RightAngleStaysSharpAndAShallowOneIsSmoothed) {
  const auto normals_of_fold = [](const std::string& wing) {
    v1::Mesh mesh =
        client::ReadObj("v 0 0 0\nv 0 1 0\nv -1 0 0\nv " + wing + "\nf 1 2 3\nf 2 1 4", "m")
            .meshes(0);
    client::AddCreasedNormals(mesh);
    return mesh.normals_size() / 3;
  };
  EXPECT_EQ(normals_of_fold("0 0 1"), 6);
  EXPECT_EQ(normals_of_fold("1 0 0.1"), 4);
}

}  // namespace
}  // namespace frustum::test
