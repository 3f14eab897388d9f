#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>

#include "tests/support/archives.h"
#include "tests/support/picture.h"
#include "tests/support/program.h"

namespace frustum::test {
namespace {

// In ECEF coordinates, where floats are up to half a metre apart.
constexpr std::array kFarPlace = {4'201'152.123, 168'331.789, 4'780'461.337};

// A level triangle around that place, whose corners are each put into `form`.
std::string FarCorners(const char* form, double size) {
  std::string text;
  for (const auto& [x, y] : {std::pair{-1, -1}, {1, -1}, {0, 1}})
    text += fmt::format(fmt::runtime(form), kFarPlace[0] + size * x, kFarPlace[1] + size * y,
                        kFarPlace[2]);
  return text;
}

std::map<std::string, std::string> FarFiles(double size) {
  const std::string lines = FarCorners("{} {} {}\n", size);
  return {
      {"m.obj", FarCorners("v {} {} {}\n", size) + "f 1 2 3"},
      {"m.off", "OFF\n3 1 0\n" + lines + "3 0 1 2"},
      {"m.ply",
       "ply\nformat ascii 1.0\nelement vertex 3\nproperty double x\nproperty double y\nproperty "
       "double z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n" +
           lines + "3 0 1 2"},
      {"m.stl", "solid\nfacet normal 0 0 1\nouter loop\n" + FarCorners("vertex {} {} {}\n", size) +
                    "endloop\nendfacet\nendsolid"},
      {"m.xyz", fmt::format("{}\n", fmt::join(kFarPlace, " ")) + lines},
      {"m.3mf",
       Zip({{"3D/3dmodel.model",
             "<model><resources><object id='1'><mesh><vertices>" +
                 FarCorners("<vertex x='{}' y='{}' z='{}'/>", size) +
                 "</vertices><triangles><triangle v1='0' v2='1' v3='2'/></triangles></mesh>"
                 "</object></resources><build><item objectid='1'/></build></model>"}})}};
}

TEST(FarCoordinates, EveryReaderAndInlineMeshKeepsItsMillimetres) {
  const Folder folder;
  for (const double size : {0.3, 20'000.0}) {
    const std::string mesh = "mesh: {positions: [" + FarCorners("{}, {}, {},", size) + "]}";
    std::vector<std::string> nodes = {mesh, "children: [{model: {parts: [{" + mesh + "}]}}]"};
    for (const auto& [name, bytes] : FarFiles(size)) {
      folder.Write(name, bytes);
      if (name != "m.xyz" || size < 1) nodes.push_back("file: {up: y, path: " + name + "}");
    }
    std::vector<std::string> command = {"render", "--depth", "{name}.npy"};
    for (size_t i = 0; i < nodes.size(); ++i) {
      command.push_back(fmt::format("{}.yaml", i));
      folder.Write(command.back(),
                   fmt::format("scene: {{nodes: [{{{}}}]}}\noptions: {{width: 1, height: 1}}\n"
                               "camera: {{gaze: {{eye: [{}, {}, {}], direction: [0, 0, -1]}},"
                               " perspective: {{fovy_degrees: 10, near: 1, far: 9}}}}",
                               nodes[i], kFarPlace[0], kFarPlace[1], kFarPlace[2] + 2));
    }
    const Outcome outcome = folder.Frustum(command);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    for (size_t i = 0; i < nodes.size(); ++i)
      EXPECT_NEAR(NpyValues<float>(folder.Read(fmt::format("{}.npy", i))).at(0), 2, 1e-4)
          << nodes[i];
  }
}

TEST(FarCoordinates, FormatThatIsRoundedToFloatsSaysSo) {
  const Folder folder;
  folder.Write("m.raw", FarCorners("{} {} {} ", 10) + "\n");
  EXPECT_THAT(folder.Frustum({"info", "m.raw"}).err, testing::HasSubstr("rounded to steps of 0.5"));
}

}  // namespace
}  // namespace frustum::test
