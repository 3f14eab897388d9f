#include "client/web/playground/scene_file.h"

#include <gmock/gmock.h>

#include "client/formats/document/message_reader.h"
#include "client/formats/files/failure.h"

namespace frustum::client::web {
namespace {

v1::RenderRequest ReadBackRequest(const std::string& json) {
  v1::RenderRequest request;
  ReadMessage(ParseJson(json, "saved"), "saved", {}, request);
  return request;
}

TEST(SavedSceneFile, ReadsBackAsTheSameRequest) {
  const v1::RenderRequest request = ReadBackRequest(R"({
    "scene": {"background": [0, 0.1, 1e-30, 0], "ground_shadow": {}, "nodes": [{
      "name": "\"</script>\n", "transform": [{"scale": [0, 1, 2]}, {"project_parallel": {}}],
      "mesh": {"positions": [0.1, -3e20, 1e-40], "primitive": "points", "indices": [0]},
      "material": {"shininess": 0, "texture": {"image": {"data": "AP8K"}}}}]},
    "camera": {"view_matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -0.3, 0, 0, 0, 1]},
    "options": {"viewport": [-4, 0, 10, 20], "srgb": false, "convention": "van_dam"}})");
  Client client("127.0.0.1:1");  // It is never called.
  const std::string file = SceneFileOf(request, client, 1 << 20);
  EXPECT_EQ(ReadBackRequest(file).SerializeAsString(), request.SerializeAsString()) << file;
  EXPECT_LT(file.find("camera"), file.find("scene"));
}

TEST(SavedSceneFile, AssetsAreWrittenInUpToTheLimit) {
  Client client("127.0.0.1:1");
  v1::Mesh mesh;
  mesh.mutable_positions()->Resize(300, 0.25F);
  v1::RenderRequest request;
  request.mutable_scene()->add_nodes()->set_mesh_asset(client.AddMesh(mesh));
  EXPECT_EQ(
      ReadBackRequest(SceneFileOf(request, client, 2000)).scene().nodes(0).mesh().positions(299),
      0.25F);
  *request.mutable_scene()->add_nodes() = request.scene().nodes(0);
  EXPECT_THROW(SceneFileOf(request, client, 2000), Failure);
}

}  // namespace
}  // namespace frustum::client::web
