#include "core/grade/simulate/printout.h"

#include <utility>

#include "core/grade/simulate/matrices.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

constexpr size_t kNumbersInMatrix = 16;

struct StageFacts {
  NumberStage stage;
  const char* name;
  size_t numbers_per_item;
};

constexpr std::array<StageFacts, kNumberStages.size()> kStageFacts = {{
    {NumberStage::kModel, "model", kNumbersInMatrix},
    {NumberStage::kWorld, "world", 3},
    {NumberStage::kView, "view", kNumbersInMatrix},
    {NumberStage::kEye, "eye", 3},
    {NumberStage::kProjection, "projection", kNumbersInMatrix},
    {NumberStage::kClip, "clip", 4},
    {NumberStage::kNdc, "ndc", 3},
    {NumberStage::kViewport, "viewport", kNumbersInMatrix},
    {NumberStage::kScreen, "screen", 3},
}};

const StageFacts& FactsOf(NumberStage stage) {
  const auto* facts = std::ranges::find(kStageFacts, stage, &StageFacts::stage);
  FRUSTUM_REQUIRE(facts != kStageFacts.end());
  return *facts;
}

bool IsWanted(const Instance& instance, std::optional<int> node) {
  return !node || instance.node == *node;
}

// The student's view, projection and viewport matrices, restated in the exercise's convention.
Pipeline PipelineOf(const Exercise& exercise, const Matrices& matrices, const Habits& habits) {
  Pipeline pipeline(exercise.convention, exercise.camera, exercise.options.ViewportOrImage(),
                    exercise.options.height);
  pipeline.eye_from_world = EyeRestatement(exercise.convention) * matrices.eye_from_world;
  pipeline.clip_from_eye =
      pipeline.clip_from_opengl_clip * matrices.clip_from_eye * EyeRestatement(exercise.convention);
  if (habits.sampling.upside_down)
    pipeline.screen_from_ndc = Translate({0, 1.0 * exercise.options.height, 0}) *
                               Scale({1, -1, 1}) * pipeline.screen_from_ndc;
  return pipeline;
}

}  // namespace

const char* NameOf(NumberStage stage) { return FactsOf(stage).name; }

bool IsMatrix(NumberStage stage) { return NumbersPerItem(stage) == kNumbersInMatrix; }

size_t NumbersPerItem(NumberStage stage) { return FactsOf(stage).numbers_per_item; }

NumberSet NumbersOf(const Exercise& exercise, const Habits& habits, NumberStage stage,
                    std::optional<int> node, size_t most_vertices) {
  FRUSTUM_REQUIRE(!node || (*node >= 0 && *node < std::ssize(exercise.nodes)));
  const Matrices matrices = MatricesOf(exercise, habits);
  const Pipeline pipeline = PipelineOf(exercise, matrices, habits);

  NumberSet set = {stage, node};
  const auto add_matrix = [&](const Matrix4& m) {
    set.values.insert(set.values.end(), m.values.begin(), m.values.end());
  };
  if (stage == NumberStage::kView) add_matrix(pipeline.eye_from_world);
  if (stage == NumberStage::kProjection) add_matrix(pipeline.clip_from_eye);
  if (stage == NumberStage::kViewport) add_matrix(pipeline.screen_from_ndc);
  if (stage == NumberStage::kModel && node) add_matrix(matrices.world_from_node[*node]);
  if (!set.values.empty()) return set;

  int last_node = -1;
  for (const Instance& instance : exercise.scene.instances()) {
    if (!IsWanted(instance, node)) continue;
    Checkpoint();
    if (stage == NumberStage::kModel) {
      if (std::exchange(last_node, instance.node) != instance.node)
        add_matrix(matrices.world_from_node[instance.node]);
      continue;
    }
    Matrix4 matrix = matrices.world_from_node[instance.node] * instance.node_from_model;
    if (stage >= NumberStage::kEye) matrix = pipeline.eye_from_world * matrix;
    if (stage >= NumberStage::kClip) matrix = pipeline.clip_from_eye * matrix;
    for (const Vertex& vertex : instance.mesh->vertices()) {
      if (most_vertices-- == 0) return set;
      Checkpoint();
      Vector4 p = matrix * Point(ToVector(vertex.position));
      if (stage >= NumberStage::kNdc && !habits.screen.divides_by_w) p.w = 1;
      Vector3 point = stage == NumberStage::kClip ? Xyz(p) : DivideByW(p);
      if (stage == NumberStage::kScreen) point = pipeline.ToScreen(p);
      set.values.insert(set.values.end(), {point.x, point.y, point.z});
      if (stage == NumberStage::kClip) set.values.push_back(p.w);
    }
  }
  return set;
}

size_t CountVertices(const Exercise& exercise, std::optional<int> node) {
  size_t count = 0;
  for (const Instance& instance : exercise.scene.instances()) {
    if (IsWanted(instance, node)) count += instance.mesh->vertices().size();
  }
  return count;
}

ItemPlace PlaceOfItem(const Exercise& exercise, const NumberSet& set, size_t item) {
  if (set.stage != NumberStage::kModel && IsMatrix(set.stage)) return {};
  int node = -1;
  size_t earlier_in_node = 0;
  for (const Instance& instance : exercise.scene.instances()) {
    if (!IsWanted(instance, set.node)) continue;
    const bool is_new_node = std::exchange(node, instance.node) != instance.node;
    if (is_new_node) earlier_in_node = 0;
    if (set.stage == NumberStage::kModel) {
      if (is_new_node && item-- == 0) return {node};
      continue;
    }
    const size_t count = instance.mesh->vertices().size();
    if (item < count) return {node, static_cast<int>(earlier_in_node + item)};
    item -= count;
    earlier_in_node += count;
  }
  return {set.node};
}

}  // namespace frustum::grade
