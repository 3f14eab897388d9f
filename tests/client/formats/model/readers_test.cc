#include "client/formats/model/readers.h"

#include <fmt/format.h>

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

// That of the first corner of each triangle.
std::vector<float> ColorsOfFaces(const client::ImportedModel& model) {
  std::vector<float> colors;
  const v1::Mesh& mesh = model.meshes(0);
  for (int corner = 0; corner < mesh.indices_size(); corner += 3) {
    const auto first = mesh.colors().begin() + 3 * mesh.indices(corner);
    colors.insert(colors.end(), first, first + 3);
  }
  return colors;
}

TEST(Readers, EachTriangleOfAFaceOrAStripHasItsColour) {
  const std::string square = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n";
  const auto ply = [&](const std::string& element, const std::string& type) {
    return client::ReadPly(
        fmt::format("ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
                    "property float z\nelement {0} 2\nproperty list uchar int vertex_indices\n"
                    "property {1} red\nproperty {1} green\nproperty {1} blue\nend_header\n{2}"
                    "4 0 1 2 3 255 0 51\n3 0 1 2 0 255 0",
                    element, type, square),
        "m");
  };
  const std::vector<float> colors = {1, 0, 0.2F, 1, 0, 0.2F, 0, 1, 0};
  EXPECT_EQ(ColorsOfFaces(ply("face", "uchar")), colors);
  EXPECT_EQ(ColorsOfFaces(ply("face", "float")), colors);
  EXPECT_EQ(ColorsOfFaces(ply("tristrips", "uchar")), colors);
  EXPECT_EQ(ColorsOfFaces(client::ReadOff(
                "OFF\n4 2 0\n" + square + "4 0 1 2 3 1.0 0.0 0.2\n3 0 1 2 0.0 1.0 0.0", "m")),
            colors);
  // The second face has no colour, and takes its vertices'.
  EXPECT_EQ(ColorsOfFaces(client::ReadOff("COFF\n4 2 0\n0 0 0 0 1 0\n1 0 0 0 1 0\n1 1 0 0 1 0\n"
                                          "0 1 0 0 1 0\n4 0 1 2 3 255 0 51\n3 0 1 2",
                                          "m")),
            colors);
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

TEST(Readers, StlAttributeWordIsAColourOnlyByAConvention) {
  const auto colors = [](std::string header, const std::vector<uint16_t>& words) {
    header.resize(80);
    header += BytesOf<uint32_t>({static_cast<uint32_t>(words.size())});
    for (const uint16_t word : words) header += std::string(48, '\0') + BytesOf<uint16_t>({word});
    const v1::Mesh mesh = client::ReadStl(header, "m").meshes(0);
    return std::vector<float>(mesh.colors().begin(),
                              mesh.colors().begin() + (mesh.colors().empty() ? 0 : 3));
  };
  EXPECT_THAT(colors("", {0x8000, 0x8000}), ElementsAre());
  EXPECT_THAT(colors("", {0xE000, 0xE000}), ElementsAre());
  EXPECT_THAT(colors("", {0xFC00, 0x1234}), ElementsAre());
  EXPECT_THAT(colors("", {0xFC00, 0x801F}), ElementsAre(1, 0, 0));
  EXPECT_THAT(colors("VisCAM", {0xFC00, 0xFC00}), ElementsAre(1, 0, 0));
  EXPECT_THAT(colors("COLOR=\0\xFF\0\xFF"s, {0x001F, 0x001F}), ElementsAre(1, 0, 0));
  EXPECT_THAT(colors("COLOR=\0\xFF\0\xFF"s, {0x8000, 0x001F}), ElementsAre(0, 1, 0));
  EXPECT_THAT(colors("COLOR=\0\xFF\0\xFF"s, {0, 0}), ElementsAre(0, 1, 0));
}

TEST(Readers, InvisibleCharactersAreReadPastOrNamed) {
  const std::string facet =
      "\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 ";
  const std::string end = " 0\nendloop\nendfacet\nendsolid";
  EXPECT_EQ(client::ReadStl("solid a\0"s + facet + "1" + end, "m").parts_size(), 1);
  EXPECT_THAT(ComplaintOf([&] { client::ReadStl("solid" + facet + "1\0.5"s + end, "m"); }),
              HasSubstr("m:6: expected a keyword of STL, but the line has a NUL byte"));
  std::string header = PlyHeader("ascii");
  header.replace(header.find(" vertex 3"), 1, "\u00A0");
  EXPECT_EQ(client::ReadPly(header + "0 0 0\n1 0 0\n0 1 0\n3 0 1 2", "m").parts_size(), 1);
  EXPECT_THAT(ComplaintOf([&] { client::ReadPly(header + "0\u00A00 0\n1 0 0", "m"); }),
              HasSubstr("no-break space"));
}

TEST(Readers, VertexAlphaCountsUnlessItIsZeroThroughout) {
  const auto alphas = [](int first, int others) {
    std::string header = PlyHeader("ascii");
    header.insert(header.find("element face"),
                  "property uchar red\nproperty uchar green\nproperty uchar blue\n"
                  "property uchar alpha\n");
    return client::ReadPly(header + fmt::format("0 0 0 9 9 9 {0}\n1 0 0 9 9 9 {1}\n"
                                                "0 1 0 9 9 9 {1}\n3 0 1 2",
                                                first, others),
                           "m")
        .meshes(0)
        .alphas();
  };
  EXPECT_THAT(alphas(51, 255), ElementsAre(0.2F, 1, 1));
  EXPECT_THAT(alphas(255, 255), ElementsAre());
  EXPECT_THAT(alphas(0, 0), ElementsAre());
  EXPECT_THAT(
      client::ReadOff("OFF 3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2 1 0 0 0.5", "m").meshes(0).alphas(),
      ElementsAre(0.5, 0.5, 0.5));
}

TEST(Readers, PlyFacesHaveTheTexturesThatTheyNumber) {
  std::string header = PlyHeader("ascii");
  header.insert(header.find("end_header"),
                "property list uchar float texcoord\nproperty int texnumber\n"
                "comment TextureFile a.png\ncomment TextureFile b.png\nelement stars 1\n"
                "property int count\n");
  const client::ImportedModel model =
      client::ReadPly(header + "0 0 0\n1 0 0\n0 1 0\n3 0 1 2 6 0 0 1 0 0 1 1\n5", "m");
  EXPECT_EQ(model.parts(0).material(), 1);
  EXPECT_THAT(model.meshes(0).uvs(), ElementsAre(0, 0, 1, 0, 0, 1));
  EXPECT_THAT(model.warnings(), ElementsAre(HasSubstr("\"stars\"")));
}

TEST(Readers, XyzColumnsAreKnownByWhatTheyHold) {
  const auto cloud = [](const std::string& text) { return client::ReadXyz(text, "m").meshes(0); };
  for (const char* text : {"1 2.5 3", "x,y,z\n1,2.5,3", "1\n1, 2.5, 3", "1,0;2,5;3", "1,0 2,5 3,0"})
    EXPECT_THAT(cloud(text).positions(), ElementsAre(1, 2.5, 3)) << text;
  for (const char* text :
       {"//X Y Z\n1 2 3 255 0 51 0 0 -1", "1 2 3 0 0 -1 255 0 51", "1 2 3 -900 255 0 51 0 0 -1"}) {
    EXPECT_THAT(cloud(text).colors(), ElementsAre(1, 0, 0.2F)) << text;
    EXPECT_THAT(cloud(text).normals(), ElementsAre(0, 0, -1)) << text;
  }
  EXPECT_THAT(client::ReadXyz("1 2 3 0.7", "m").warnings(), ElementsAre(HasSubstr("drawn: 4")));
  EXPECT_THAT(ComplaintOf([&] { cloud("1 2 3\n1 2 3 4"); }), HasSubstr("m:2: this line has 4"));
  EXPECT_THAT(ComplaintOf([&] { cloud("1\nwater\nO 0 0 0"); }), HasSubstr("atoms"));
}

TEST(Creases, CopyOfAVertexHasAllItsAttributes) {
  v1::Mesh mesh =
      client::ReadObj("v 0 0 0\nv 0 1 0\nv -1 0 0\nv 0 0 1\nf 1 2 3\nf 2 1 4", "m").meshes(0);
  for (const float vertex : {0.0F, 1.0F, 2.0F, 3.0F}) {
    mesh.add_alphas(vertex);
    mesh.mutable_second_uvs()->Resize(2 * mesh.alphas_size(), vertex);
    mesh.mutable_tangents()->Resize(4 * mesh.alphas_size(), vertex);
  }
  client::AddCreasedNormals(mesh);
  const auto copy = static_cast<int>(mesh.indices(3));
  EXPECT_GE(copy, 4);
  EXPECT_THAT(
      (std::array{mesh.alphas(copy), mesh.second_uvs(2 * copy + 1), mesh.tangents(4 * copy + 3)}),
      testing::Each(1));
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
