#include "server/jobs/transform_job.h"

#include "core/render/stages.h"
#include "server/mapping/camera.h"
#include "server/mapping/geometry.h"
#include "server/mapping/options.h"
#include "server/mapping/scene.h"
#include "server/mapping/well_formed.h"

namespace frustum::server {
namespace {

// About half a gigabyte of reply.
constexpr size_t kMaxVertices = size_t{1} << 22;

template <typename T>
std::span<T> Append(google::protobuf::RepeatedField<T>* list, size_t count) {
  list->Reserve(list->size() + static_cast<int>(count));
  return {list->AddNAlreadyReserved(static_cast<int>(count)), count};
}

}  // namespace

v1::TransformResponse RunTransform(const v1::TransformRequest& request, Resources& resources) {
  CheckWellFormed(request);
  const Viewport viewport = ToOptions(request.options(), request.scene()).ViewportOrImage();
  const Scene scene = ToScene(request.scene(), resources.assets, resources.codec);
  const Camera camera = CameraMapper(scene, viewport).ToCamera(request.camera(), Field("camera"));
  size_t total = 0;
  for (const Instance& instance : scene.instances()) total += instance.mesh->vertices().size();
  if (total > kMaxVertices)
    Field("scene").Refuse("has {} vertices, counting every instance; the limit is {}", total,
                          kMaxVertices);

  v1::TransformResponse response;
  *response.mutable_view() = ToWire(camera.eye_from_world);
  *response.mutable_projection() = ToWire(camera.clip_from_eye);
  *response.mutable_viewport() = ToWire(ScreenFromNdc(viewport));
  for (const Node& node : scene.nodes()) {
    v1::NodeStages& stages = *response.add_nodes();
    stages.set_name(node.name);
    *stages.mutable_model() = ToWire(node.world_from_node);
  }
  for (const Instance& instance : scene.instances()) {
    v1::NodeStages& stages = *response.mutable_nodes(instance.node);
    const size_t count = instance.mesh->vertices().size();
    if (count == 0) continue;
    TransformVertices(instance, camera, viewport,
                      {.world = Append(stages.mutable_world(), 3 * count),
                       .eye = Append(stages.mutable_eye(), 3 * count),
                       .clip = Append(stages.mutable_clip(), 4 * count),
                       .ndc = Append(stages.mutable_ndc(), 3 * count),
                       .screen = Append(stages.mutable_screen(), 3 * count),
                       .outcodes = Append(stages.mutable_outcodes(), count)});
  }
  return response;
}

}  // namespace frustum::server
