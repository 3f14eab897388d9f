#include "server/jobs/node_stages.h"

#include <algorithm>
#include <bitset>

#include "core/render/fate.h"
#include "core/render/stages.h"
#include "server/mapping/enums.h"
#include "server/mapping/geometry.h"
#include "system/heap.h"

namespace frustum::server {
namespace {

constexpr size_t kMaxReplyBytes = size_t{1} << 30;

struct StageSpec {
  v1::Stage stage;
  bool by_default;                   // Whether a request that names no stage gets this one.
  size_t per_vertex, per_primitive;  // Bytes in the reply, at the most.
};

constexpr auto kStageSpecs = std::to_array<StageSpec>({
    {v1::STAGE_POSITIONS, false, 3 * sizeof(double), 0},
    {v1::STAGE_WORLD, true, 3 * sizeof(double), 0},
    {v1::STAGE_EYE, true, 3 * sizeof(double), 0},
    {v1::STAGE_CLIP, true, 4 * sizeof(double), 0},
    {v1::STAGE_NDC, true, 3 * sizeof(double), 0},
    {v1::STAGE_SCREEN, true, 3 * sizeof(double), 0},
    {v1::STAGE_OUTCODES, true, sizeof(uint32_t), 0},
    {v1::STAGE_FATES, true, 0, sizeof(uint32_t)},
    {v1::STAGE_INDICES, false, 0, 4 * sizeof(uint32_t)},
});
static_assert(kStageSpecs.size() + 1 == v1::Stage_ARRAYSIZE, "every named stage needs a row");

using StageSet = std::bitset<v1::Stage_ARRAYSIZE>;

StageSet ToStageSet(const v1::TransformRequest& request) {
  StageSet stages;
  for (int i = 0; i < request.stages_size(); ++i) {
    if (request.stages(i) == v1::STAGE_UNSPECIFIED) Field("stages")[i].Refuse("names no stage");
    stages.set(request.stages(i));
  }
  for (const StageSpec& spec : kStageSpecs) {
    if (request.stages().empty() && spec.by_default) stages.set(spec.stage);
  }
  return stages;
}

std::vector<bool> ToNodeSet(const v1::TransformRequest& request, size_t nodes) {
  std::vector<bool> chosen(nodes, request.nodes().empty());
  for (int i = 0; i < request.nodes_size(); ++i) {
    if (request.nodes(i) >= nodes) {
      Field("nodes")[i].Refuse("({}) is out of range; the scene has {} nodes, numbered from 0",
                               request.nodes(i), nodes);
    }
    chosen[request.nodes(i)] = true;
  }
  return chosen;
}

// A run of one instance's vertices or primitives, and the number in the node of the instance's
// first.
struct Run {
  static Run Within(const v1::Range& range, size_t before, size_t size) {
    const size_t end = range.has_count() ? size_t{range.first()} + range.count() : SIZE_MAX;
    const auto local = [&](size_t number) {
      return std::clamp(number, before, before + size) - before;
    };
    return {local(range.first()), local(end) - local(range.first()), static_cast<uint32_t>(before)};
  }

  size_t first, count;
  uint32_t before;
};

struct Choice {
  const Instance* instance;
  Run vertices, primitives;
};

size_t BytesOf(const Choice& choice, const StageSet& stages) {
  size_t bytes = 0;
  for (const StageSpec& spec : kStageSpecs) {
    if (stages[spec.stage])
      bytes +=
          spec.per_vertex * choice.vertices.count + spec.per_primitive * choice.primitives.count;
  }
  return bytes;
}

// Counts more of a reply, which exists once as a message and once serialized.
void GrowReply(size_t more, size_t& bytes, JobContext& context) {
  if ((bytes += more) > kMaxReplyBytes) {
    Field("scene").Refuse(
        "makes a reply of more than {} MiB; pick some stages, nodes, vertices or primitives",
        kMaxReplyBytes >> 20);
  }
  context.Hold(2 * more);
  context.ThrowIfStopped();
}

template <typename T>
std::span<T> Extend(google::protobuf::RepeatedField<T>* list, size_t count) {
  if (count == 0) return {};
  list->Reserve(list->size() + static_cast<int>(count));
  const std::span added(list->AddNAlreadyReserved(static_cast<int>(count)), count);
  PreferHugePages(added.data(), added.size_bytes());
  return added;
}

StageBuffers ExtendStages(const StageSet& stages, size_t vertices, v1::NodeStages& node) {
  const auto count = [&](v1::Stage stage) { return stages[stage] ? vertices : 0; };
  return {.positions = Extend(node.mutable_positions(), 3 * count(v1::STAGE_POSITIONS)),
          .world = Extend(node.mutable_world(), 3 * count(v1::STAGE_WORLD)),
          .eye = Extend(node.mutable_eye(), 3 * count(v1::STAGE_EYE)),
          .clip = Extend(node.mutable_clip(), 4 * count(v1::STAGE_CLIP)),
          .ndc = Extend(node.mutable_ndc(), 3 * count(v1::STAGE_NDC)),
          .screen = Extend(node.mutable_screen(), 3 * count(v1::STAGE_SCREEN)),
          .outcodes = Extend(node.mutable_outcodes(), count(v1::STAGE_OUTCODES))};
}

void AddIndices(const Choice& choice, v1::NodeStages& node) {
  const Mesh& mesh = *choice.instance->mesh;
  const int count = CornerCount(mesh.primitive());
  for (const Corners& corners :
       mesh.primitives().subspan(choice.primitives.first, choice.primitives.count)) {
    Checkpoint();
    for (int k = 0; k < count; ++k) node.add_indices(choice.vertices.before + corners[k]);
    node.add_corner_counts(count);
  }
}

void AddClipped(const std::vector<ClipVertex>& polygon, const Pipeline& pipeline,
                v1::ClippedPrimitive& out) {
  for (const ClipVertex& vertex : polygon) {
    const Vector4 clip = pipeline.clip_from_opengl_clip * vertex.position;
    Append(vertex.barycentrics, *out.mutable_weights());
    Append(Xyz(clip), *out.mutable_clip());
    out.add_clip(clip.w);
    Append(DivideByW(clip), *out.mutable_ndc());
    Append(pipeline.ToScreen(clip), *out.mutable_screen());
  }
}

}  // namespace

void AddNodeStages(const v1::TransformRequest& request, const Scene& scene, const Camera& camera,
                   const Pipeline& pipeline, Cull cull, JobContext& context,
                   v1::TransformResponse& response) {
  StageSet stages = ToStageSet(request);
  if (camera.optics && stages[v1::STAGE_FATES]) {
    if (!request.stages().empty())
      Field("stages").Refuse("has fates, but nothing is clipped behind a lens; leave them out");
    stages.reset(v1::STAGE_FATES);
  }
  const std::vector<bool> chosen = ToNodeSet(request, scene.nodes().size());
  size_t bytes = 0;
  for (const Node& node : scene.nodes()) {
    GrowReply(sizeof(v1::NodeStages) + 2 * sizeof(Matrix4) + node.name.size(), bytes, context);
    v1::NodeStages& out = *response.add_nodes();
    out.set_name(node.name);
    *out.mutable_model() = ToWire(node.world_from_node);
  }

  std::vector<Choice> choices;
  size_t all_stages = 0;
  for (const Instance& instance : scene.instances()) {
    v1::NodeStages& node = *response.mutable_nodes(instance.node);
    const size_t vertices = instance.mesh->vertices().size();
    const size_t primitives = instance.mesh->primitives().size();
    if (chosen[instance.node]) {
      choices.push_back({&instance, Run::Within(request.vertices(), node.vertex_count(), vertices),
                         Run::Within(request.primitives(), node.primitive_count(), primitives)});
      all_stages += BytesOf(choices.back(), stages);
    }
    node.set_vertex_count(static_cast<uint32_t>(node.vertex_count() + vertices));
    node.set_primitive_count(static_cast<uint32_t>(node.primitive_count() + primitives));
  }

  GrowReply(all_stages, bytes, context);

  std::vector<ClipVertex> polygon;
  for (const Choice& choice : choices) {
    const Instance& instance = *choice.instance;
    v1::NodeStages& node = *response.mutable_nodes(instance.node);
    TransformVertices(
        instance.mesh->vertices().subspan(choice.vertices.first, choice.vertices.count), instance,
        camera, pipeline, ExtendStages(stages, choice.vertices.count, node));
    if (stages[v1::STAGE_INDICES]) AddIndices(choice, node);

    const Placement placement =
        Placement::Of(instance, camera.ClipFromWorld(), camera.Mirrors(), cull);
    for (size_t i = 0; stages[v1::STAGE_FATES] && i < choice.primitives.count; ++i) {
      context.ThrowIfStopped();
      const auto primitive = static_cast<uint32_t>(choice.primitives.first + i);
      const Fate fate = FateOf(placement, primitive, polygon);
      node.add_fates(ToWire(fate));
      if (fate != Fate::kClipped) continue;
      GrowReply(sizeof(v1::ClippedPrimitive) + 13 * sizeof(double) * polygon.size(), bytes,
                context);
      v1::ClippedPrimitive& clipped = *node.add_clipped();
      clipped.set_primitive(choice.primitives.before + primitive);
      AddClipped(polygon, pipeline, clipped);
    }
    context.ThrowIfStopped();
  }
}

}  // namespace frustum::server
