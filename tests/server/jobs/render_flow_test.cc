#include "server/jobs/render_batch_job.h"
#include "tests/support/moving_scenes.h"

namespace frustum::test {
namespace {

using Shift = std::array<float, 2>;

std::string CameraAt(double x) {
  return fmt::format(
      "{{gaze: {{eye: [{}, 0, 1], direction: [0, 0, -1]}}, orthographic: {{left: -1, right: 1, "
      "bottom: -1, top: 1, near: 0, far: 9}}}}",
      x);
}

// A wall that fills the picture, in which a unit is 4 pixels.
template <class Request = v1::RenderRequest>
Request Wall(const std::string& more) {
  return FromYaml<Request>(
      "scene: {nodes: [{mesh: {positions: [-9,-9,0, 9,-9,0, 0,9,0]}}]}\n"
      "options: {width: 8, height: 8}\noutputs: {flow: {}}\n" +
      more);
}

void ExpectShift(std::string_view pixels, Shift expected) {
  EXPECT_EQ(pixels.size(), 64 * sizeof(Shift));
  for (const Shift& shift : Unpack<Shift>(pixels))
    ASSERT_THAT(shift, testing::Pointwise(testing::FloatNear(1e-4F), expected));
}

TEST(FlowTarget, FollowsTheCameraThePosesAndTheVertices) {
  v1::RenderRequest request = Wall("camera: " + CameraAt(0) + "\nflow_to: {}");
  ExpectShift(RenderHere(request).flow().data(), {0, 0});
  v1::SceneUpdate& later = *request.mutable_flow_to()->mutable_update();
  SetPoses(later, {{{0, 0.5, 0}}});
  ExpectShift(RenderHere(request).flow().data(), {0, -2});
  ReadYaml(CameraAt(0.25), *request.mutable_flow_to()->mutable_camera());
  ExpectShift(RenderHere(request).flow().data(), {-1, -2});
  later.add_meshes()->set_positions(Pack(std::array<float, 9>{-8, -9, 0, 10, -9, 0, 1, 9, 0}));
  ExpectShift(RenderHere(request).flow().data(), {3, -2});
  // What is hidden by then has moved all the same.
  SetVisible(later, {false});
  ExpectShift(RenderHere(request).flow().data(), {3, -2});

  auto strips = Wall<v1::RenderStripsRequest>("camera: " + CameraAt(0));
  *strips.mutable_flow_to() = request.flow_to();
  server::JobContext context(SharedResources());
  ExpectShift(server::StripsJob(strips, context).Next().frame().flow().data(), {3, -2});
}

TEST(FlowTarget, WithoutAnUpdateKeepsTheFirstAndWithOneStartsAnew) {
  v1::RenderRequest request = Wall("camera: " + CameraAt(0) + "\nflow_to: {}");
  SetPoses(*request.mutable_update(), {{{0.5, 0, 0}}});
  ExpectShift(RenderHere(request).flow().data(), {0, 0});
  request.mutable_flow_to()->mutable_update();
  ExpectShift(RenderHere(request).flow().data(), {-2, 0});
}

TEST(FlowTarget, WithoutACameraDoesNotFrameTheSceneAnew) {
  v1::RenderRequest request = Wall("flow_to: {}");
  SetPoses(*request.mutable_flow_to()->mutable_update(), {{{9, 0, 0}}});
  const auto middle = [&] { return Unpack<Shift>(RenderHere(request).flow().data()).at(36)[0]; };
  EXPECT_GT(middle(), 1);
  request.mutable_flow_to()->mutable_camera();
  EXPECT_NEAR(middle(), 0, 1e-4);
}

TEST(FlowTarget, GoesWithTheOutputAndIsChecked) {
  ExpectRefusals({
      {"outputs: {flow: {}}", "flow_to", "is missing"},
      {"flow_to: {}", "flow_to", "only by outputs.flow"},
      {"{outputs: {flow: {}}, flow_to: {camera: {look_at: {}}}}", "flow_to.camera.look_at.eye", ""},
      {"{outputs: {flow: {}}, flow_to: {camera: {view: sheet}}}", "flow_to.camera", "sheet"},
      {"{outputs: {flow: {}}, flow_to: {update: {nodes: [0]}}}", "flow_to.update.nodes[0]", ""},
  });
}

TEST(FlowInASequence, LeadsToTheNextFrameEvenOutsideTheRange) {
  auto request = Wall<v1::RenderFramesRequest>(
      fmt::format("cameras: [{}, {}, {}]", CameraAt(0), CameraAt(0.5), CameraAt(-0.25)));
  server::JobContext context(SharedResources());
  server::FramesJob job(request, context);
  ExpectShift(job.Next().frame().flow().data(), {-2, 0});
  ExpectShift(job.Next().frame().flow().data(), {3, 0});
  EXPECT_FALSE(job.Next().frame().has_flow());
  request.mutable_frames()->set_count(1);
  ExpectShift(server::FramesJob(request, context).Next().frame().flow().data(), {-2, 0});
}

TEST(FlowInASequence, OfATurntableLeadsBackToTheFirstFrame) {
  const std::string start = "look_at: {eye: [0, 1, 5]}";
  const auto request = Wall<v1::RenderFramesRequest>(
      "camera: {" + start + "}\nturntable: {frame_count: 8}\nframes: {first: 7}");
  const v1::Frame expected = RenderHere(
      Wall("camera: {" + start + ", orbit_degrees: 315}\nflow_to: {camera: {" + start + "}}"));
  server::JobContext context(SharedResources());
  EXPECT_TRUE(server::FramesJob(request, context).Next().frame().flow().data() ==
              expected.flow().data());
  EXPECT_NE(Unpack<Shift>(expected.flow().data()).at(36)[0], 0);
}

TEST(FlowInABatch, LeadsToTheNextFramesSceneUpdateAndCamera) {
  const v1::RenderRequest wall = Wall("");
  auto batch = FromYaml<v1::RenderBatchRequest>(
      fmt::format("{{frame_count: 3, cameras: [{0}, {0}, {1}]}}", CameraAt(0), CameraAt(1)));
  *batch.mutable_options() = wall.options();
  *batch.mutable_outputs() = wall.outputs();
  *batch.add_scenes() = wall.scene();
  SetPoses(*batch.add_updates(), {{}, {{0, -0.25, 0}}, {{0, 0.5, 0}}});
  v1::Image flow = Here(server::RunRenderBatch, batch).stacked().flow();
  ExpectShift(PixelsOfFrame(flow, 0), {0, 1});
  ExpectShift(PixelsOfFrame(flow, 1), {-4, -3});
  EXPECT_EQ(flow.data().size(), 2 * PixelsOfFrame(flow, 0).size());

  batch.clear_updates();
  *batch.add_scenes() = wall.scene();
  ReadYaml("transform: [{translate: [0.5, 0, 0]}]", *batch.mutable_scenes(1)->mutable_nodes(0));
  *batch.add_scenes() = wall.scene();
  flow = Here(server::RunRenderBatch, batch).stacked().flow();
  ExpectShift(PixelsOfFrame(flow, 0), {2, 0});
  ExpectShift(PixelsOfFrame(flow, 1), {-6, 0});

  batch.mutable_outputs()->mutable_flow()->set_format(v1::IMAGE_FORMAT_NPY);
  const v1::RenderBatchResponse files = Here(server::RunRenderBatch, batch);
  EXPECT_TRUE(files.frames(1).has_flow());
  EXPECT_FALSE(files.frames(2).has_flow());

  const auto run = [&] { Here(server::RunRenderBatch, batch); };
  batch.mutable_scenes(2)->mutable_nodes(0)->mutable_mesh()->set_primitive(v1::PRIMITIVE_POINTS);
  ExpectRefusal("scenes[2].nodes[0]", "other primitives than scenes[1].nodes[0]", run);
  batch.mutable_scenes(1)->add_nodes();
  ExpectRefusal("scenes[1]", "has 2 nodes, and scenes[0] has 1", run);
}

}  // namespace
}  // namespace frustum::test
