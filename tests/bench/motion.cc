// What a call costs beside its drawing: for moving scenes, for batches, and for a scene sent whole.
#include <fmt/core.h>
#include <google/protobuf/io/zero_copy_stream_impl_lite.h>

#include "frustum/packed.h"
#include "server/jobs/asset_job.h"
#include "server/mapping/message_size.h"
#include "server/mapping/scene.h"
#include "system/heap.h"
#include "tests/bench/harness.h"
#include "tests/support/program.h"
#include "tests/support/random.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

constexpr int kCalls = 41;

// `call` returns the `render_micros` of its reply.
void PrintCallRow(const char* label, const std::function<uint64_t()>& call) {
  call();
  std::vector<double> drawing;
  const double whole =
      MedianMillis(kCalls, [&] { drawing.push_back(1e-3 * static_cast<double>(call())); });
  fmt::print("| {:46} | {:10.2f} | {:7.2f} | {:5.2f} |\n", label, Median(drawing), whole,
             whole / Median(drawing));
}

// Lit cubes of random colours, at the origin.
v1::Scene CubesOf(const std::string& cube, int count, Random& random) {
  auto scene =
      FromYaml<v1::Scene>("{ambient: [0.2, 0.2, 0.2], lights: [{direction: [-1, -2, -1]}]}");
  for (int i = 0; i < count; ++i) {
    v1::Node& node = *scene.add_nodes();
    node.set_mesh_asset(cube);
    *node.mutable_material()->mutable_color() = WireColor(random.InCube(0, 1));
  }
  return scene;
}

std::vector<Pose> ScatteredPoses(int count, double reach, Random& random) {
  std::vector<Pose> poses(count);
  for (Pose& pose : poses) {
    const Vector3 place = random.InCube(-reach, reach);
    const double half_angle = random.Uniform(0, 3);
    const Vector3 axis = std::sin(half_angle) * random.OnSphere();
    pose = {{place.x, place.y, place.z}, {axis.x, axis.y, axis.z, std::cos(half_angle)}};
  }
  return poses;
}

void PlaceNodes(v1::Scene& scene, double reach, Random& random) {
  for (v1::Node& node : *scene.mutable_nodes()) {
    v1::Rotation& rotation = *node.add_transform()->mutable_rotate();
    *rotation.mutable_axis() = WireVector(random.OnSphere());
    rotation.set_degrees(random.Uniform(0, 360));
    *node.add_transform()->mutable_translate() = WireVector(random.InCube(-reach, reach));
  }
}

v1::RenderRequest ViewOf(int side, double distance) {
  return FromYaml(fmt::format(
      "{{camera: {{look_at: {{eye: [0, 0, {}]}}, perspective: {{fovy_degrees: 45, near: 0.1, far: "
      "500}}}}, options: {{width: {}, height: {}}}, outputs: {{color: {{}}}}}}",
      distance, side, side));
}

void BenchInstances(BenchService& service, const std::string& cube, Random& random) {
  constexpr int kInstances = 2000;
  constexpr double kReach = 25;
  v1::Scene scene = CubesOf(cube, kInstances, random);
  v1::RenderRequest request = ViewOf(128, 3 * kReach);
  request.set_scene_asset(service.client().AddScene(scene));
  const std::array steps = {ScatteredPoses(kInstances, kReach, random),
                            ScatteredPoses(kInstances, kReach, random)};
  int step = 0;
  PrintCallRow("2,000 moving cubes at 128 x 128", [&] {
    SetPoses(*request.mutable_update(), steps[++step % 2]);
    return service.Render(request).render_micros();
  });
  request.clear_scene_asset();
  request.clear_update();
  PlaceNodes(*request.mutable_scene() = scene, kReach, random);
  PrintCallRow("the same, sent whole", [&] { return service.Render(request).render_micros(); });
}

void BenchBatch(BenchService& service, const std::string& cube, Random& random) {
  constexpr int kFrames = 256;
  constexpr int kCubes = 5;
  constexpr double kReach = 2;
  const v1::RenderRequest view = ViewOf(64, 5 * kReach);
  v1::RenderBatchRequest common;
  common.set_frame_count(kFrames);
  *common.add_cameras() = view.camera();
  *common.mutable_options() = view.options();
  *common.mutable_outputs() = view.outputs();
  v1::RenderBatchRequest posed = common;
  posed.add_scene_assets(service.client().AddScene(CubesOf(cube, kCubes, random)));
  SetPoses(*posed.add_updates(), ScatteredPoses(kFrames * kCubes, kReach, random));
  v1::RenderBatchRequest uploaded = common;
  v1::RenderBatchRequest whole = common;
  v1::RenderBatchRequest with_meshes = common;
  v1::RenderBatchRequest all_different = common;
  for (int i = 0; i < kFrames; ++i) {
    v1::Scene scene = CubesOf(cube, kCubes, random);
    PlaceNodes(scene, kReach, random);
    uploaded.add_scene_assets(service.client().AddScene(scene));
    *whole.add_scenes() = scene;
    for (v1::Node& node : *scene.mutable_nodes()) *node.mutable_mesh() = Cube(1);
    *with_meshes.add_scenes() = scene;
    for (v1::Node& node : *scene.mutable_nodes())
      node.mutable_mesh()->set_positions(0, static_cast<float>(random.Uniform(-1.1, -0.9)));
    *all_different.add_scenes() = scene;
  }
  const auto print_row = [&](const char* label, const v1::RenderBatchRequest& request) {
    PrintCallRow(label, [&] {
      v1::RenderBatchResponse response;
      Require(service.client().RenderBatch(request, response));
      return response.stacked().render_micros();
    });
  };
  print_row("256 frames of 5 cubes at 64 x 64, as poses", posed);
  print_row("the same, as uploaded scenes", uploaded);
  print_row("the same, as scenes in the call", whole);
  print_row("the same, with each cube's mesh in the call", with_meshes);
  print_row("the same, with no two meshes alike", all_different);
}

// The server's own steps from a request's bytes to its scene, without the network.
void BenchMapping(const BenchSettings& settings) {
  const BenchScenes all = MakeBenchScenes(settings.seed);
  KeepFreedMemory(settings.threads);
  server::Resources resources({.codec_helper = kBinFolder / "frustum-codec"}, settings.threads);
  for (const auto& [name, asset] : all.assets.by_name) {
    server::JobContext context(resources);
    server::UploadJob upload(context);
    v1::UploadAssetRequest whole;
    whole.set_chunk(asset.SerializeAsString());
    upload.Take(whole);
    upload.Finish();
  }
  const v1::RenderRequest& city = all.Named("city");
  const std::string bytes = city.SerializeAsString();
  const double parsing = MedianMillis(kCalls, [&] {
    google::protobuf::Arena arena;
    city.New(&arena)->ParseFromString(bytes);
  });
  const double mapping = MedianMillis(kCalls, [&] {
    google::protobuf::io::ArrayInputStream in(bytes.data(), static_cast<int>(bytes.size()));
    if (!server::SurveyMessage(in, *city.GetDescriptor()).value().is_well_formed)
      throw std::runtime_error("the city is not well-formed");
    server::JobContext context(resources);
    server::SceneOf(city, city.options(), context);
  });
  fmt::print("\n| scene sent whole | parsing ms | checking and mapping ms |\n");
  fmt::print("| ---------------- | ---------: | ----------------------: |\n");
  fmt::print("| city, {} nodes  | {:10.2f} | {:23.2f} |\n", city.scene().nodes_size(), parsing,
             mapping);
}

}  // namespace

void BenchMotion(const BenchSettings& settings) {
  Random random(settings.seed);
  BenchService service(settings.threads, {});
  const std::string cube = service.client().AddMesh(Cube(1));
  fmt::print(
      "| {:46} | drawing ms | call ms | ratio |\n| {:-<46} | ---------: | ------: | ----: |\n",
      "raw colour, from C++", "");
  BenchInstances(service, cube, random);
  BenchBatch(service, cube, random);
  BenchMapping(settings);
}

}  // namespace frustum::test
