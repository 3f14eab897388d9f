// Uploads a scene once and then moves it, through a running frustumd:  orbits 127.0.0.1:50051
// A small triangle circles a large one, and passes in front of it and behind it.
#include <frustum/client.h>
#include <frustum/packed.h>

#include <algorithm>
#include <cmath>
#include <iostream>

namespace {

constexpr int kSteps = 24;
constexpr int kMoon = 1;  // Its node's number.

frustum::v1::Scene MakeScene(frustum::Client& client) {
  frustum::v1::Scene scene;
  for (const float size : {1.0F, 0.3F}) {
    frustum::v1::Mesh mesh;
    for (const float value : {-1.0F, -1.0F, 0.0F, 1.0F, -1.0F, 0.0F, 0.0F, 1.0F, 0.0F})
      mesh.add_positions(size * value);
    scene.add_nodes()->set_mesh_asset(client.AddMesh(mesh));
  }
  return scene;
}

frustum::Pose PoseOfMoon(int step) {
  const double angle = 2 * std::acos(-1.0) * step / kSteps;
  return {{2 * std::sin(angle), 0, 2 * std::cos(angle)}};
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: orbits SERVER\n";
    return 2;
  }
  frustum::Client client(argv[1]);
  const auto check = [](const frustum::Status& status) {
    if (!status.ok()) std::cerr << status.message << '\n';
    return status.ok();
  };

  // A simulation draws one step at a time, and sends only the poses that have changed.
  frustum::v1::RenderRequest request;
  request.set_scene_asset(client.AddScene(MakeScene(client)));
  request.mutable_camera()->mutable_look_at()->mutable_eye()->set_z(6);
  request.mutable_options()->set_width(64);
  request.mutable_options()->set_height(64);
  request.mutable_outputs()->mutable_ids();
  request.mutable_update()->add_nodes(kMoon);
  frustum::SetPoses(*request.mutable_update(), {PoseOfMoon(0)});
  frustum::v1::RenderResponse first;
  if (!check(client.Render(request, first))) return 1;
  std::cout << "the first step took " << first.frame().render_micros() << " microseconds\n";

  // Where all the poses are known, one call draws every step.
  frustum::v1::RenderBatchRequest batch;
  batch.set_frame_count(kSteps);
  batch.add_scene_assets(request.scene_asset());
  *batch.add_cameras() = request.camera();
  *batch.mutable_options() = request.options();
  *batch.mutable_outputs() = request.outputs();
  std::vector<frustum::Pose> poses(kSteps);
  for (int step = 0; step < kSteps; ++step) poses[step] = PoseOfMoon(step);
  batch.add_updates()->add_nodes(kMoon);
  frustum::SetPoses(*batch.mutable_updates(0), poses);
  frustum::v1::RenderBatchResponse frames;
  if (!check(client.RenderBatch(batch, frames))) return 1;

  struct Id {
    int32_t node, primitive;
  };
  for (int step = 0; step < kSteps; ++step) {
    const auto ids = frustum::Unpack<Id>(frustum::PixelsOfFrame(frames.stacked().ids(), step));
    std::cout << "step " << step << ": the moon shows in "
              << std::count_if(ids.begin(), ids.end(), [](Id id) { return id.node == kMoon; })
              << " pixels\n";
  }
}
