// An update must give the bytes of the same scene sent whole.
#include <limits>

#include "core/viewing/transform.h"
#include "tests/support/moving_scenes.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();

// `updated` is drawn with its scene in the call, and uploaded.
void ExpectSameAsWhole(const v1::RenderRequest& updated, const v1::RenderRequest& whole) {
  const std::string expected = BytesOfFrame(RenderHere(whole));
  EXPECT_FALSE(expected == BytesOfFrame(RenderHere(Playground()))) << "nothing has changed";
  EXPECT_TRUE(BytesOfFrame(RenderHere(updated)) == expected);
  EXPECT_TRUE(BytesOfFrame(RenderHere(Uploaded(updated))) == expected);
}

// Its numbers are exact in float32 too.
Matrix4 RandomPose(Random& random) {
  Matrix4 pose = Translate(random.InCube(-0.5, 0.5)) *
                 Rotate(random.OnSphere(), random.Uniform(0, 60)) * Scale({-1, 0.8, 1.2});
  for (double& value : pose.values) value = static_cast<float>(value);
  return pose;
}

void SetTransform(v1::Node& node, const Matrix4& pose) {
  node.clear_transform();
  node.add_transform()->mutable_matrix()->mutable_values()->Add(pose.values.begin(),
                                                                pose.values.end());
}

TEST(Motion, PosesTakeThePlaceOfTransformsAndCarryChildren) {
  Random random(1);
  for (const std::vector<uint32_t>& named : {std::vector<uint32_t>{}, {1}, {4, 0, 3}}) {
    v1::RenderRequest whole = Playground();
    std::vector<double> numbers;
    for (const uint32_t node : named.empty() ? std::vector<uint32_t>{0, 1, 2, 3, 4} : named) {
      const Matrix4 pose = RandomPose(random);
      SetTransform(NodeOfPlayground(whole, static_cast<int>(node)), pose);
      numbers.insert(numbers.end(), pose.values.begin(), pose.values.end());
    }
    v1::RenderRequest updated = Playground();
    v1::SceneUpdate& update = *updated.mutable_update();
    update.mutable_nodes()->Add(named.begin(), named.end());
    update.set_poses(Pack(numbers));
    ExpectSameAsWhole(updated, whole);
    update.set_pose_format(v1::POSE_FORMAT_MATRIX_FLOAT32);
    update.set_poses(Pack(std::vector<float>(numbers.begin(), numbers.end())));
    ExpectSameAsWhole(updated, whole);
  }
}

TEST(Motion, PoseWithNegativeZerosGivesTheSameBytesToo) {
  const Matrix4 pose =
      -1 * Matrix4::FromRows({1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 1}, {0, 0, 0, -1});
  v1::RenderRequest whole = Playground();
  SetTransform(NodeOfPlayground(whole, 1), pose);
  v1::RenderRequest updated = Playground();
  updated.mutable_update()->add_nodes(1);
  SetMatrices(*updated.mutable_update(), {pose.values});
  ExpectSameAsWhole(updated, whole);
}

TEST(Motion, QuaternionTurnsAboutItsAxisWhateverItsOrderAndRounding) {
  const Vector3 axis = Unit(Vector3{1, -2, 3});
  const Matrix4 expected = Translate({4, 5, 6}) * Rotate(axis, 70);
  const double half = 35 * std::acos(-1.0) / 180;
  // It is half a percent too long.
  const Vector3 v = 1.005 * std::sin(half) * axis;
  const double w = 1.005 * std::cos(half);
  for (const auto& [format, pose] :
       {std::pair(v1::POSE_FORMAT_POSITION_XYZW, std::array<double, 7>{4, 5, 6, v.x, v.y, v.z, w}),
        {v1::POSE_FORMAT_POSITION_WXYZ, {4, 5, 6, w, v.x, v.y, v.z}}}) {
    v1::TransformRequest request;
    request.set_scene_asset(UploadHere(FromYaml<v1::Scene>("nodes: [{}]")));
    request.mutable_update()->set_pose_format(format);
    request.mutable_update()->set_poses(Pack(pose));
    EXPECT_THAT(Here(server::RunTransform, request).nodes(0).model().values(),
                testing::Pointwise(testing::DoubleNear(1e-14), expected.values));
  }
}

TEST(Motion, HiddenNodeHidesItsChildrenAndLeavesTheOthersTheirNumbers) {
  v1::RenderRequest whole = Playground();
  NodeOfPlayground(whole, 2).clear_geometry();
  NodeOfPlayground(whole, 3).clear_geometry();
  v1::RenderRequest updated = Playground();
  SetVisible(*updated.mutable_update(), {true, false, true, true, true});
  ExpectSameAsWhole(updated, whole);

  std::set<int32_t> nodes;
  for (const PixelId id : Unpack<PixelId>(RenderHere(updated).ids().data())) nodes.insert(id.node);
  EXPECT_THAT(nodes, testing::ElementsAre(-1, 0, 4));
}

TEST(Motion, CameraThatFramesTheSceneFramesItAsUpdated) {
  v1::RenderRequest whole = Playground();
  whole.clear_camera();
  v1::RenderRequest updated = whole;
  NodeOfPlayground(whole, 0).clear_geometry();
  updated.mutable_update()->add_nodes(0);
  SetVisible(*updated.mutable_update(), {false});
  ExpectSameAsWhole(updated, whole);

  const auto unproject = [](const v1::Scene& scene, const v1::SceneUpdate& update) {
    auto request = FromYaml<v1::UnprojectRequest>("pixels: [3, 4, 5]");
    request.set_scene_asset(UploadHere(scene));
    *request.mutable_update() = update;
    return Here(server::RunUnproject, request).SerializeAsString();
  };
  EXPECT_EQ(unproject(updated.scene(), updated.update()), unproject(whole.scene(), {}));
  EXPECT_NE(unproject(updated.scene(), {}), unproject(whole.scene(), {}));
}

TEST(Motion, SequencesAndStripsTakeAnUploadedSceneAndItsUpdate) {
  v1::RenderRequest one = Uploaded(Playground());
  SetVisible(*one.mutable_update(), {false, true, true, true, true});
  const v1::Frame expected = RenderHere(one);
  const auto like_it = [&]<class Request>(Request request) {
    request.set_scene_asset(one.scene_asset());
    *request.mutable_update() = one.update();
    *request.mutable_camera() = one.camera();
    *request.mutable_options() = one.options();
    *request.mutable_outputs() = one.outputs();
    return request;
  };
  const auto frames = like_it(FromYaml<v1::RenderFramesRequest>("turntable: {frame_count: 2}"));
  const auto strips = like_it(v1::RenderStripsRequest());
  server::JobContext context(SharedResources());
  EXPECT_TRUE(BytesOfFrame(server::FramesJob(frames, context).Next().frame()) ==
              BytesOfFrame(expected));
  EXPECT_TRUE(BytesOfFrame(server::StripsJob(strips, context).Next().frame()) ==
              BytesOfFrame(expected));
}

struct VertexChange {
  uint32_t node, part;
  std::vector<uint32_t> vertices;
  std::vector<float> positions, normals, colors;
};

v1::RenderRequest WithChange(const VertexChange& change, v1::RenderRequest request = Playground()) {
  v1::MeshUpdate& update = *request.mutable_update()->add_meshes();
  update.set_node(change.node);
  update.set_part(change.part);
  update.set_vertices(Pack(change.vertices));
  update.set_positions(Pack(change.positions));
  update.set_normals(Pack(change.normals));
  update.set_colors(Pack(change.colors));
  return request;
}

TEST(Motion, ChangedVerticesGiveTheMeshThatHasThem) {
  const std::vector<std::pair<VertexChange, const char*>> cases = {
      {{0, 0, {}, {-2, -1, 0, 1, -2, -1, 2, 2, 0, -1, 2, -1}},
       "positions: [-2,-1,0, 1,-2,-1, 2,2,0, -1,2,-1]"},
      {{3, 0, {2, 0}, {0.5, 0.5, 1, -1, -1, 1}}, "positions: [-1,-1,1, 0,-1,0, 0.5,0.5,1, -1,0,0]"},
      // The face's colour stays.
      {{2, 0, {1}, {1.5, 0, 0}}, "positions: [0,0,0, 1.5,0,0, 0,1,0]"},
      // Stated normals are found anew with positions, and otherwise stay.
      {{2, 1, {1}, {-2, 0, 0}}, "{positions: [0,0,0, -2,0,0, 0,1,0.5], normals: []}"},
      {{2, 1, {1}, {}, {-1, 0, 1}}, "normals: [0,0,1, -1,0,1, 0,1,1]"},
      {{2, 1, {1}, {}, {}, {0, 1, 0}}, "colors: [1,1,1, 0,1,0, 1,1,1]"},
      {{3, 0, {3}, {}, {}, {0, 0, 0}}, "colors: [1,0,0, 0,1,0, 0,0,1, 0,0,0]"},
      {{4, 0, {0}, {0, 1, 1}}, "positions: [0,1,1, 1,-1,1]"},
      {{4, 0, {}, {}, {0, 0, 1, 0, 1, 0}}, "normals: [0,0,1, 0,1,0]"},
  };
  for (const auto& [change, text] : cases) {
    SCOPED_TRACE(text);
    v1::RenderRequest whole = Playground();
    v1::Node& node = NodeOfPlayground(whole, static_cast<int>(change.node));
    v1::Mesh& mesh =
        node.has_model()
            ? *node.mutable_model()->mutable_parts(static_cast<int>(change.part))->mutable_mesh()
            : *node.mutable_mesh();
    const std::string_view fields = text;
    if (fields.find("positions") != std::string::npos) mesh.clear_positions();
    if (fields.find("normals") != std::string::npos) mesh.clear_normals();
    if (fields.find("colors") != std::string::npos) mesh.clear_colors();
    mesh.MergeFrom(FromYaml<v1::Mesh>(text));
    ExpectSameAsWhole(WithChange(change), whole);
  }
}

TEST(Motion, ChangeOfVerticesLeavesOtherNodesAndLaterCallsTheOldMesh) {
  const auto asset = FromYaml<v1::Asset>("mesh: {positions: [0,0,0, 1,0,0, 0,1,0], w: [1, 2, 1]}");
  v1::RenderRequest shared = Playground();
  for (const int node : {3, 4})
    NodeOfPlayground(shared, node).set_mesh_asset(UploadHere(asset).sha256());
  v1::RenderRequest whole = shared;
  (*NodeOfPlayground(whole, 3).mutable_mesh() = asset.mesh()).set_positions(0, -1);
  const std::string before = BytesOfFrame(RenderHere(shared));
  ExpectSameAsWhole(WithChange({3, 0, {0}, {-1, 0, 0}}, shared), whole);
  EXPECT_TRUE(BytesOfFrame(RenderHere(Uploaded(shared))) == before);
}

void ExpectUpdateRefused(const std::string& text, const std::string& poses,
                         const std::string& field, const std::string& words) {
  v1::RenderRequest request = Playground();
  ReadYaml(text, *request.mutable_update());
  request.mutable_update()->set_poses(poses);
  ExpectRefusal("update." + field, words, [&] { RenderHere(request); });
}

TEST(Motion, BadPosesAndVisibilityAreRefused) {
  const std::string identity = Pack(Matrix4().values);
  ExpectUpdateRefused("{}", identity, "poses",
                      "has 128 bytes, but needs 128 for each node: 640 for 5");
  ExpectUpdateRefused("{nodes: [0], pose_format: matrix_float32}", identity, "poses", "needs 64");
  ExpectUpdateRefused("nodes: [5]", identity, "nodes[0]", "the scene has 5 nodes");
  ExpectUpdateRefused("nodes: [1, 2, 1]", "", "nodes[2]", "name each node once");
  ExpectUpdateRefused("nodes: [3]", Pack(Translate({0, kNotANumber, 0}).values), "poses",
                      "NaN for node 3");
  ExpectUpdateRefused("nodes: [3]", Pack(Translate({0, 1e39, 0}).values), "poses", "at most");
  ExpectUpdateRefused("{nodes: [3], pose_format: matrix_float32}",
                      Pack(std::vector(16, std::numeric_limits<float>::infinity())), "poses",
                      "inf");
  const Matrix4 huge = Scale({1e30, 1, 1});
  ExpectUpdateRefused("nodes: [1, 2]", Pack(std::array{huge, huge}), "poses", "usual size");
  for (const double w : {0.0, 0.98, 1.02}) {
    ExpectUpdateRefused("{nodes: [2], pose_format: position_xyzw}",
                        Pack(std::array{Pose{{}, {0, 0, 0, w}}}), "poses",
                        fmt::format("quaternion of length {} for node 2", w));
  }
  ExpectUpdateRefused("visible: AQE=", "", "visible", "has 2 bytes");
  ExpectUpdateRefused("{nodes: [4], visible: Ag==}", "", "visible", "has 2 for node 4");
}

TEST(Motion, BadVerticesAreRefused) {
  const auto nan = static_cast<float>(kNotANumber);
  const std::vector<std::tuple<VertexChange, const char*, const char*>> cases = {
      {{5, 0}, "node", "out of range"},
      {{1, 0}, "node", "has no mesh"},
      {{2, 2}, "part", "node 2 has 2 meshes"},
      {{0, 0, {}, {1, 2, 3}}, "positions", "has 12 bytes, but needs 12 for each vertex: 48 for 4"},
      {{0, 0, {4}, {1, 2, 3}}, "vertices", "the mesh has 4 vertices"},
      {{0, 0, {1, 1}}, "vertices", "has 1 twice"},
      {{0, 0, {2}, {1, nan, 3}}, "positions", "NaN for vertex 2"},
      {{0, 0, {2}, {}, {1, 2}}, "normals", "has 8 bytes"},
      {{0, 0, {2}, {}, {}, {nan, 0, 0}}, "colors", "NaN"},
      {{2, 0, {2}, {}, {}, {1, 0, 0}}, "colors", "face_colors"},
      {{4, 0, {1}, {}, {0, 0, 1}}, "normals", "for every vertex"},
  };
  for (const auto& [change, field, words] : cases) {
    const v1::RenderRequest request = WithChange(change);
    ExpectRefusal(std::string("update.meshes[0].") + field, words, [&] { RenderHere(request); });
  }
  ExpectUpdateRefused("meshes: [{vertices: AQE=}]", "", "meshes[0].vertices", "uint32");
  ExpectUpdateRefused("meshes: [{}, {}]", "", "meshes[1]", "the second for part 0 of node 0");
}

}  // namespace
}  // namespace frustum::test
