#include "client/web/playground/live_sketch.h"

#include <algorithm>

#include "client/web/playground/held_scene.h"
#include "client/web/site.h"

namespace frustum::client::web {
namespace {

constexpr size_t kMostSketched = 4'000;
// Vertices and primitives together. Their reply takes up to 24 bytes for each.
constexpr size_t kMostFetched = 3'000'000;

v1::TransformResponse FetchStages(const v1::TransformRequest& request, Client& client) {
  v1::TransformResponse response;
  CheckCall(client.Transform(request, response, kPlaygroundCall));
  return response;
}

// Each node of a sketch keeps a few triangles, so of very many only an even sample is asked for.
// The counts of the others become 0.
void ChooseNodes(v1::TransformResponse& counts, v1::TransformRequest& request) {
  constexpr int64_t kMostNodes = 2'000;
  const auto has_geometry = [](const v1::NodeStages& node) { return node.primitive_count() > 0; };
  const int64_t stride = 1 + std::ranges::count_if(counts.nodes(), has_geometry) / kMostNodes;
  int64_t seen = 0;
  for (int n = 0; n < counts.nodes_size(); ++n) {
    v1::NodeStages& node = *counts.mutable_nodes(n);
    if (has_geometry(node) && seen++ % stride == 0) {
      request.add_nodes(n);
    } else {
      node.Clear();
    }
  }
}

// Makes each node of `all` a cloud of short runs of its vertices, from all along its list.
void SampleVertices(v1::TransformRequest& request, Client& client, v1::TransformResponse& all) {
  uint64_t longest = 1, drawn_nodes = 0;
  for (const v1::NodeStages& node : all.nodes()) {
    longest = std::max<uint64_t>(longest, node.vertex_count());
    drawn_nodes += node.vertex_count() > 0;
  }
  constexpr uint64_t kMostRuns = 256;
  const uint64_t for_each_node = std::clamp<uint64_t>(kMostSketched / drawn_nodes, 1, longest);
  const uint64_t runs = std::min(for_each_node, kMostRuns);
  request.mutable_vertices()->set_count(static_cast<uint32_t>(for_each_node / runs));
  for (uint64_t run = 0; run < runs; ++run) {
    request.mutable_vertices()->set_first(static_cast<uint32_t>(run * longest / runs));
    const v1::TransformResponse some = FetchStages(request, client);
    for (int n = 0; n < all.nodes_size(); ++n)
      all.mutable_nodes(n)->mutable_world()->MergeFrom(some.nodes(n).world());
  }
  for (v1::NodeStages& node : *all.mutable_nodes()) {
    node.set_vertex_count(node.world_size() / 3);
    node.set_primitive_count(node.vertex_count());
    for (uint32_t v = 0; v < node.vertex_count(); ++v) {
      node.add_indices(v);
      node.add_corner_counts(1);
    }
  }
}

}  // namespace

Sketch LiveSketchOf(const v1::RenderRequest& scene, const std::string& asset, Client& client) {
  v1::TransformRequest request;
  *request.mutable_scene() = scene.scene();
  if (scene.has_update()) *request.mutable_update() = scene.update();
  if (scene.options().has_srgb()) request.mutable_options()->set_srgb(scene.options().srgb());
  // World space is the same for any camera, and this one never has to frame the scene.
  v1::ViewVolume& volume = *request.mutable_camera()->mutable_orthographic();
  volume.set_right(1);
  volume.set_top(1);
  volume.set_far(1);
  request.add_stages(v1::STAGE_WORLD);
  request.mutable_vertices()->set_count(0);
  // The scene is first sent whole, so that a refusal names the field as the user wrote it.
  v1::TransformResponse counts = FetchStages(request, client);
  request.clear_scene();
  request.set_scene_asset(asset);

  size_t primitives_in_scene = 0;
  for (const v1::NodeStages& node : counts.nodes()) primitives_in_scene += node.primitive_count();
  ChooseNodes(counts, request);
  size_t to_fetch = 0;
  for (const v1::NodeStages& node : counts.nodes())
    to_fetch += size_t{node.vertex_count()} + node.primitive_count();
  v1::TransformResponse all;
  if (to_fetch <= kMostFetched) {
    request.clear_vertices();
    request.add_stages(v1::STAGE_INDICES);
    all = FetchStages(request, client);
    for (int n = 0; n < all.nodes_size(); ++n)
      all.mutable_nodes(n)->set_primitive_count(counts.nodes(n).primitive_count());
  } else {
    all = std::move(counts);
    SampleVertices(request, client, all);
  }
  Sketch sketch = SketchOf(all, kMostSketched);
  sketch.primitives_in_scene = primitives_in_scene;
  return sketch;
}

}  // namespace frustum::client::web
