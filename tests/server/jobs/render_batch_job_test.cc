#include "server/jobs/render_batch_job.h"

#include <tbb/task_arena.h>

#include "core/viewing/transform.h"
#include "server/jobs/frame_loop.h"
#include "tests/support/moving_scenes.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

constexpr int kBatchSize = 5;

// A batch, and the request that draws each of its frames alone. They start as the playground.
struct BatchAndFrames {
  explicit BatchAndFrames(const v1::RenderRequest& one = Playground()) : frames(kBatchSize, one) {
    batch.set_frame_count(kBatchSize);
    *batch.add_scenes() = one.scene();
    *batch.add_cameras() = one.camera();
    *batch.mutable_options() = one.options();
    *batch.mutable_outputs() = one.outputs();
  }

  // One update with all frames' poses and positions, and the same visibility for all.
  void Move() {
    v1::SceneUpdate& all = *batch.add_updates();
    for (int i = 0; i < kBatchSize; ++i) {
      v1::SceneUpdate& own = *frames[i].mutable_update() =
          FromYaml<v1::SceneUpdate>("{nodes: [1, 4], meshes: [{node: 3}]}");
      SetPoses(own, {{{0.2 * i, 0, 0}}, {}});
      SetVisible(own, {true, false});
      v1::MeshUpdate& mesh = *own.mutable_meshes(0);
      mesh.set_vertices(Pack(std::array<uint32_t, 1>{2}));
      mesh.set_positions(Pack(std::array<float, 3>{0, 0, 0.25F * static_cast<float>(i)}));
      if (i == 0) {
        all = own;
      } else {
        *all.mutable_poses() += own.poses();
        *all.mutable_meshes(0)->mutable_positions() += mesh.positions();
      }
    }
  }

  v1::RenderBatchResponse Run(server::Resources& resources = SharedResources()) const {
    return Here(server::RunRenderBatch, batch, resources);
  }

  void ExpectAgreement() const {
    std::vector<v1::Frame> alone;
    uint64_t covered = 0;
    for (const v1::RenderRequest& request : frames)
      covered += alone.emplace_back(RenderHere(request)).stats().samples_covered();
    for (const int threads : {1, 2}) {
      const v1::RenderBatchResponse response =
          tbb::task_arena(threads).execute([&] { return Run(); });
      EXPECT_EQ(response.stacked().stats().samples_covered(), covered);
      EXPECT_GT(response.stacked().render_micros(), 0U);
      for (int i = 0; i < kBatchSize; ++i)
        EXPECT_TRUE(PicturesOf(FrameOf(response, i)) == PicturesOf(alone[i])) << "in frame " << i;
    }
  }

  static v1::Frame FrameOf(const v1::RenderBatchResponse& response, int index) {
    v1::Frame frame = response.stacked();
    for (const OutputSpec& spec : kOutputs) {
      const auto* field = v1::Frame::descriptor()->FindFieldByName(spec.name);
      if (!v1::Frame::GetReflection()->HasField(frame, field)) continue;
      auto& image =
          static_cast<v1::Image&>(*v1::Frame::GetReflection()->MutableMessage(&frame, field));
      EXPECT_EQ(image.data().size(), kBatchSize * PixelsOfFrame(image, index).size());
      image.set_data(std::string(PixelsOfFrame(image, index)));
    }
    if (!response.frames().empty()) frame.MergeFrom(response.frames(index));
    return frame;
  }

  static std::string PicturesOf(v1::Frame frame) {
    frame.clear_stats();
    frame.clear_warnings();
    frame.clear_visibility();
    frame.clear_eyes();
    return BytesOfFrame(frame);
  }

  v1::RenderBatchRequest batch;
  std::vector<v1::RenderRequest> frames;
};

TEST(Batch, OneUpdateHoldsAllFramesOrEachFrameHasItsOwn) {
  BatchAndFrames test;
  test.Move();
  test.ExpectAgreement();
  EXPECT_TRUE(test.Run().frames().empty());
  test.batch.clear_updates();
  for (const v1::RenderRequest& frame : test.frames) *test.batch.add_updates() = frame.update();
  test.ExpectAgreement();
}

TEST(Batch, ScenesMayDifferInAllTheyHaveAndComeInTheCallOrAsAssets) {
  BatchAndFrames test;
  test.batch.clear_cameras();
  test.frames[1].mutable_scene()->clear_lights();
  test.frames[2].mutable_scene()->clear_nodes();
  ReadYaml("background: [0, 0, 1, 0.5]", *test.frames[3].mutable_scene());
  NodeOfPlayground(test.frames[3], 0).mutable_mesh()->set_uvs(0, 0.5);
  test.batch.clear_scenes();
  test.batch.mutable_outputs()->mutable_color()->set_format(v1::IMAGE_FORMAT_PNG);
  for (v1::RenderRequest& frame : test.frames) {
    frame.clear_camera();
    *frame.mutable_outputs() = test.batch.outputs();
    *test.batch.add_scenes() = frame.scene();
  }
  test.ExpectAgreement();
  test.batch.clear_scenes();
  for (const v1::RenderRequest& frame : test.frames)
    test.batch.add_scene_assets(UploadHere(frame.scene()));
  test.ExpectAgreement();
}

TEST(Batch, CamerasComeAsMessagesOrAsViewMatrices) {
  BatchAndFrames test;
  test.batch.mutable_cameras(0)->clear_pose();
  for (int i = 0; i < kBatchSize; ++i) {
    const Matrix4 view = Translate({0, 0, -5}) * Rotate({0, 1, 0}, 10 * i);
    test.frames[i].mutable_camera()->mutable_view_matrix()->mutable_values()->Add(
        view.values.begin(), view.values.end());
    *test.batch.mutable_view_matrices() += Pack(view.values);
  }
  test.ExpectAgreement();
  test.batch.clear_view_matrices();
  test.batch.clear_cameras();
  test.frames[1].mutable_camera()->Clear();
  test.frames[1].mutable_camera()->set_view(v1::CLASSICAL_VIEW_SHEET);
  for (const v1::RenderRequest& frame : test.frames) *test.batch.add_cameras() = frame.camera();
  test.ExpectAgreement();
}

TEST(Batch, TakesEveryOptionAndOutputThatRenderDoes) {
  for (const char* change : {
           "options: {samples: 4, srgb: true, shadows: true, texture_filter: mipmap}",
           "options: {visibility: bsp, region: [3, 2, 20, 9]}",
           "options: {stereo: {}}",
           "outputs: {positions: {}, float_color: {}, overdraw: {}, depth_picture: {}}",
           "outputs: {uvs: {format: npy}}",
           "outputs: {color: {format: jpeg}}",
           "outputs: {objects: {masks: true}}",
           "outputs: {objects: {nodes: [1]}}",
       }) {
    SCOPED_TRACE(change);
    v1::RenderRequest one = Playground();
    ReadYaml(change, one);
    BatchAndFrames test(one);
    test.Move();
    test.ExpectAgreement();
  }
}

TEST(Batch, EachFrameHasItsOwnLensAndPhotograph) {
  BatchAndFrames test;
  const auto set_lens = [&](int frame, double k1) {
    v1::Camera& camera = *test.frames[frame].mutable_camera();
    camera.clear_projection();
    ReadYaml(fmt::format(
                 "intrinsics: {{fx: 30, fy: 30, near: 1, far: 9, distortion: [{}, 0, 0, 0]}}", k1),
             camera);
  };
  set_lens(1, 0.2);
  set_lens(3, -0.9);
  const auto image =
      FromYaml<v1::Asset>("image: {format: raw, width: 3, height: 1, channels: 2, data: AQL/BAX/}");
  *test.frames[1].mutable_camera()->mutable_photograph()->mutable_image() = image.image();
  test.frames[4].mutable_camera()->mutable_photograph()->set_image_asset(
      UploadHere(image).sha256());
  test.batch.clear_cameras();
  for (const v1::RenderRequest& frame : test.frames) *test.batch.add_cameras() = frame.camera();
  test.ExpectAgreement();
  const std::string fold = RenderHere(test.frames[3]).warnings().at(0);
  EXPECT_THAT(test.Run().stacked().warnings(), testing::ElementsAre("frame 3: " + fold));
  test.Move();
  test.ExpectAgreement();
}

TEST(Batch, WarningComesOnceWithTheFirstFrameThatHasIt) {
  BatchAndFrames test;
  ReadYaml("depth: {format: png, depth_scale: 8000}", *test.batch.mutable_outputs());
  test.batch.add_updates()->add_nodes(0);
  SetPoses(*test.batch.mutable_updates(0), {{}, {}, {{0, 0, -5}}, {}, {{0, 0, -5}}});
  EXPECT_THAT(test.Run().stacked().warnings(),
              testing::ElementsAre(testing::StartsWith("frame 2: some depths")));
}

TEST(Batch, MissingAssetsOfAllScenesAreListedAtOnce) {
  const std::string scene(64, 'a');
  const std::string mesh(64, 'b');
  auto batch = FromYaml<v1::RenderBatchRequest>("frame_count: 2");
  batch.add_scene_assets(scene);
  batch.add_scene_assets(UploadHere(FromYaml<v1::Scene>("nodes: [{mesh_asset: " + mesh + "}]")));
  const server::RequestError error = ErrorOf([&] { Here(server::RunRenderBatch, batch); });
  EXPECT_EQ(error.code, grpc::NOT_FOUND);
  EXPECT_THAT(error.missing_assets, testing::ElementsAre(scene, mesh));
}

TEST(Batch, ListsThatDoNotFitTheFramesAreRefused) {
  const std::string name(64, 'a');
  ExpectRefusals(
      {
          {"{}", "frame_count", "from 1 to 100000"},
          {"frame_count: 100", "frame_count", "send fewer frames"},
          {"{frame_count: 3, scenes: [{}, {}]}", "scenes", "one for each of the 3"},
          {"{frame_count: 3, scene_assets: [a, b]}", "scene_assets", "has 2 entries"},
          {"{frame_count: 1, cameras: [{}, {}]}", "cameras", "has 2 entries"},
          {"{frame_count: 3, updates: [{}, {}]}", "updates", "has 2 entries"},
          {"{frame_count: 1, scenes: [{}], scene_assets: [" + name + "]}", "scene_assets",
           "together"},
          {"{frame_count: 2, scene_assets: [" + name + ", '']}", "scene_assets[1]", "SHA-256"},
          {"{frame_count: 1, options: {stereo: {layout: pair}}}", "options.stereo.layout", "pair"},
          {"{frame_count: 3, scenes: [{}, {ambient: [-1, 0, 0]}, {ambient: [-1, 0, 0]}]}",
           "scenes[1].ambient", "negative"},
          {"{frame_count: 2, cameras: [{}, {look_at: {}}]}", "cameras[1].look_at.eye", "missing"},
          {"{frame_count: 2, updates: [{}, {nodes: [0]}]}", "updates[1].nodes[0]", "out of range"},
          {"{frame_count: 2, scenes: [{nodes: [{}]}, {nodes: [{}, {}]}], updates: [{visible: "
           "AQE=}]}",
           "updates[0].nodes", "scenes[1] has 2 nodes"},
          {"{frame_count: 2, view_matrices: AQE=}", "view_matrices", "or 256 for all 2 frames"},
          {"{frame_count: 1, view_matrices: AQE=, cameras: [{view: top}]}", "cameras[0]", "pose"},
      },
      [](const std::string& text) {
        Here(server::RunRenderBatch, FromYaml<v1::RenderBatchRequest>(text));
      });
}

TEST(Batch, BadNumberInAPackedArrayIsNamedWithItsFrame) {
  BatchAndFrames test;
  test.batch.add_updates()->add_nodes(3);
  const auto run = [&] { test.Run(); };
  SetPoses(*test.batch.mutable_updates(0), {{}, {}});
  ExpectRefusal("updates[0].poses", "56 for 1, or 280 for all 5 frames", run);
  SetPoses(*test.batch.mutable_updates(0), {{}, {}, {{std::nan(""), 0, 0}}, {}, {{}, {}}});
  ExpectRefusal("updates[0].poses", "NaN for node 3 in frame 2", run);
  test.batch.clear_updates();
  test.batch.mutable_cameras(0)->clear_pose();
  std::vector<Matrix4> views(kBatchSize);
  views[3] = Transpose(Translate({1, 2, 3}));
  test.batch.set_view_matrices(Pack(views));
  ExpectRefusal("view_matrices[3]", "transpose it", run);
}

TEST(Batch, WorkOfAllFramesCountsTogether) {
  const BatchAndFrames test;
  // The playground has 40 x 30 pixels and 7 primitives, some of which are transparent.
  constexpr uint64_t kForeseen = uint64_t{kBatchSize} * (1200 + 7);
  const auto run_within = [&](uint64_t limit) {
    server::Resources resources({.limits = {.max_work = limit}});
    test.Run(resources);
  };
  ExpectRefusal("options", "--max-work", [&] { run_within(kForeseen - 1); });
  // It finds the least that one frame alone needs for its layers.
  uint64_t layers = 1;
  for (;; layers *= 2) {
    server::Resources resources({.limits = {.max_work = 1207 + layers}});
    if (ErrorOf([&] { Here(server::RunRender, test.frames[0], resources); }).code == grpc::OK)
      break;
  }
  ExpectRefusal("scene", "--max-work", [&] { run_within(kForeseen + 2 * layers); });
  run_within(kForeseen + kBatchSize * layers);
}

TEST(Batch, HoldsTheMemoryOfItsReplyAndOfFewFramesAtATime) {
  server::Resources resources({.request_memory_mib = 8});
  auto batch = FromYaml<v1::RenderBatchRequest>(
      "{frame_count: 100, options: {width: 8, height: 8}, outputs: {depth: {}}}");
  *batch.add_scenes()->add_nodes()->mutable_mesh() = Cube(8);
  // Each frame makes the mesh anew, and all of those together would not fit.
  v1::MeshUpdate& mesh = *batch.add_updates()->add_meshes();
  mesh.set_vertices(Pack(std::array<uint32_t, 1>{0}));
  mesh.set_positions(Pack(std::vector<float>(300)));
  Here(server::RunRenderBatch, batch, resources);
  ReadYaml("{width: 128, height: 128}", *batch.mutable_options());
  EXPECT_EQ(ErrorOf([&] { Here(server::RunRenderBatch, batch, resources); }).code,
            grpc::RESOURCE_EXHAUSTED);
  EXPECT_EQ(resources.memory.used(), 0U);
}

TEST(FrameLoop, ThrowsWhatTheFirstFailingFrameThrowsAndStartsNoMore) {
  for (int round = 0; round < 20; ++round) {
    std::vector<std::atomic<int>> visits(1000);
    const auto run = [&] {
      server::ForEachFrame(1000, 4, [&](int /*thread*/, int frame) {
        ++visits[frame];
        if (frame >= 100) throw std::runtime_error(std::to_string(frame));
      });
    };
    EXPECT_THAT(run, testing::ThrowsMessage<std::runtime_error>(testing::StrEq("100")));
    EXPECT_EQ(std::count(visits.begin(), visits.begin() + 101, 1), 101);
    EXPECT_EQ(std::count(visits.begin() + 104, visits.end(), 1), 0);
  }
}

}  // namespace
}  // namespace frustum::test
