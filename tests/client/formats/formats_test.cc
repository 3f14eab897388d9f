#include <gmock/gmock.h>

#include "frustum/formats.h"
#include "proto/material_maps.h"
#include "tests/support/live_server.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST(Formats, SceneFileBecomesARequestThatDrawsItsModel) {
  const Folder folder;
  folder.Write("wall.obj", "v -9 -9 0\nv 9 -9 0\nv 0 9 0\nf 1 2 3");
  LiveServer server;
  SceneFile scene;
  ASSERT_TRUE(scene
                  .Load(folder.Write("s.yaml", R"(
    scene: {nodes: [{file: wall.obj}]}
    camera: {look_at: {eye: [0, 0, 4]}, perspective: {fovy_degrees: 30, near: 1, far: 9}}
    options: {width: 1, height: 1}
    outputs: {depth: {}})"),
                        server.client)
                  .ok());
  v1::RenderResponse response;
  ASSERT_TRUE(server.client.Render(scene.request(), response).ok());
  float depth = 0;
  response.frame().depth().data().copy(reinterpret_cast<char*>(&depth), sizeof depth);
  EXPECT_FLOAT_EQ(depth, 4);
}

TEST(Formats, FaultsComeAsStatusesWithTheirLines) {
  const Folder folder;
  LiveServer server;
  SceneFile scene;
  const std::string path = folder.Write("s.yaml", "options:\n  widht: 1");
  const Status misspelt = scene.Load(path, server.client);
  EXPECT_EQ(misspelt.code, grpc::INVALID_ARGUMENT);
  EXPECT_THAT(misspelt.message, StartsWith(path + ":2: options.widht"));

  ASSERT_TRUE(scene.Load(folder.Write("s.yaml", "options:\n\n  samples: 3"), server.client).ok());
  v1::RenderResponse response;
  EXPECT_THAT(scene.Locate(server.client.Render(scene.request(), response)).message,
              StartsWith(path + ":3: options.samples"));
}

TEST(Formats, WarningsAreHandedOverAndNotPrinted) {
  const Folder folder;
  folder.Write("m.mtl", "newmtl a\nmap_Kd gone.png\nmap_d bad.png");
  folder.Write("bad.png", "junk");
  const auto model = folder.Write(
      "m.obj", "mtllib m.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1");
  LiveServer server;
  SceneFile scene;
  testing::internal::CaptureStderr();
  EXPECT_TRUE(scene.Load(model, server.client).ok());
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  EXPECT_THAT(scene.warnings(),
              ElementsAre(HasSubstr("gone.png is missing"), HasSubstr("bad.png is left out")));
  v1::RenderResponse response;
  EXPECT_TRUE(server.client.Render(scene.request(), response).ok());
}

TEST(Formats, ModelIsInspectedWithTheAxisThatIsAskedFor) {
  const Folder folder;
  const auto model = folder.Write("m.obj", "v 0 0 0\nv 1 0 0\nv 0 0 5\nf 1 2 3");
  v1::ModelInfo info;
  ASSERT_TRUE(InspectModel(model, info, {.up = 'z'}).ok());
  EXPECT_EQ(info.bounds().max().y(), 5);
  EXPECT_EQ(InspectModel(model, info, {.up = 'w'}).code, grpc::INVALID_ARGUMENT);
}

TEST(Formats, MissingImporterIsNotBlamedOnTheModel) {
  v1::ModelInfo info;
  const Folder folder;
  const Status status = InspectModel(folder.Write("m.gltf", "{}"), info, {.importer = "/no/such"});
  EXPECT_EQ(status.code, grpc::FAILED_PRECONDITION);
  EXPECT_THAT(status.message, HasSubstr("/no/such"));
}

TEST(Formats, CameraListHasEachPhotographAndItsSize) {
  const Folder folder;
  folder.Write("cameras.txt", "1 PINHOLE 8 6 9 9 4 3\n");
  CameraList list;
  ASSERT_TRUE(LoadCameras(folder.Write("images.txt", "1 1 0 0 0 0 0 4 1 a.png\n\n"), list).ok());
  ASSERT_EQ(list.cameras.size(), 1U);
  EXPECT_EQ(list.cameras[0].photograph, "a.png");
  EXPECT_EQ(list.cameras[0].width, 8U);
  // COLMAP counts from the corner of the first pixel, and OpenCV from its centre.
  EXPECT_EQ(list.cameras[0].camera.intrinsics().cx(), 3.5);
}

TEST(MaterialMaps, EachHasAPlaceForItsFileInAModelsInfo) {
  ASSERT_GE(MaterialMapFields().size(), 2U);
  for (const MaterialMapField& map : MaterialMapFields())
    EXPECT_NE(v1::MaterialInfo::descriptor()->FindFieldByName(map.name()), nullptr) << map.name();
}

}  // namespace

}  // namespace frustum::test
