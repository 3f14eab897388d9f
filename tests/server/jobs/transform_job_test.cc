#include "server/jobs/transform_job.h"

#include <bit>
#include <glm/gtc/matrix_transform.hpp>

#include "tests/support/glm_matrices.h"
#include "tests/support/in_process.h"
#include "tests/support/matchers.h"

namespace frustum::test {
namespace {

TEST(TransformJob, EveryStageIsGlms) {
  const auto request = FromYaml<v1::TransformRequest>(R"(
    scene:
      nodes:
        - transform: [{rotate: {axis: [1, 2, 3], degrees: 40}}, {translate: [1, 0, -1]}]
          children:
            - name: leaf
              transform: [{scale: [2, 1, -1]}, {translate: [0, 1, 0]}]
              mesh: {positions: [0, 0, 0, 1, 2, 3, -40, 5, 6]}
    camera:
      look_at: {eye: [3, 2, 9], target: [0, 1, 0]}
      perspective: {fovy_degrees: 50, near: 0.5, far: 30}
    options: {width: 640, height: 480, viewport: [10, 20, 300, 200]})");
  const v1::TransformResponse response = Here(server::RunTransform, request);

  const v1::Node& leaf = request.scene().nodes(0).children(0);
  const glm::dmat4 model =
      GlmModel(request.scene().nodes(0).transform()) * GlmModel(leaf.transform());
  const glm::dmat4 view = GlmView(request.camera());
  const glm::dmat4 projection = GlmProjection(request.camera(), 1.5);
  ASSERT_EQ(response.nodes_size(), 2);
  const v1::NodeStages& stages = response.nodes(1);
  EXPECT_EQ(stages.name(), "leaf");
  EXPECT_TRUE(Near(FromGlm(ToGlm(stages.model())), FromGlm(model)));
  EXPECT_TRUE(Near(FromGlm(ToGlm(response.view())), FromGlm(view)));
  EXPECT_TRUE(Near(FromGlm(ToGlm(response.projection())), FromGlm(projection)));
  for (int v = 0; v < 3; ++v) {
    const auto& flat = leaf.mesh().positions();
    const glm::dvec4 position(flat[3 * v], flat[3 * v + 1], flat[3 * v + 2], 1);
    const glm::dvec4 clip = projection * view * model * position;
    const glm::dvec3 screen =
        glm::project(glm::dvec3(position), view * model, projection, glm::dvec4(10, 20, 300, 200));
    for (int i = 0; i < 3; ++i) {
      EXPECT_NEAR(stages.world(3 * v + i), (model * position)[i], 1e-9);
      EXPECT_NEAR(stages.eye(3 * v + i), (view * model * position)[i], 1e-9);
      EXPECT_NEAR(stages.clip(4 * v + i), clip[i], 1e-9);
      EXPECT_NEAR(stages.ndc(3 * v + i), clip[i] / clip.w, 1e-9);
      EXPECT_NEAR(stages.screen(3 * v + i), screen[i], 1e-9);
    }
    EXPECT_NEAR(stages.clip(4 * v + 3), clip.w, 1e-9);
    EXPECT_EQ((stages.outcodes(v) & 4) != 0, clip.x < -clip.w);
  }
}

// In view where |x| and |y| are below -z, from z = -1 to z = -9.
const std::string kRightAngle =
    "camera: {frustum: {left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 9}}\n";

TEST(TransformJob, VertexAtTheEyeHasTheSameNanOnEveryProcessor) {
  const v1::TransformResponse response = Here(
      server::RunTransform,
      FromYaml<v1::TransformRequest>(
          kRightAngle + "scene: {nodes: [{mesh: {positions: [0, 0, 0, 1, 0, -2, 0, 1, -2]}}]}"));
  const v1::NodeStages& stages = response.nodes(0);
  for (const double x : {stages.ndc(0), stages.screen(0)})
    EXPECT_EQ(std::bit_cast<uint64_t>(x), 0x7FF8'0000'0000'0000U);
}

TEST(TransformJob, EachPrimitiveMeetsItsFate) {
  const v1::NodeStages node = TransformHere(kRightAngle + R"(options: {cull: back}
scene: {nodes: [{mesh: {positions: [0,0,-2, 1,0,-2, 0,1,-2,   0,0,-2, 0,1,-2, 1,0,-2,
                                    0,0,2, 1,0,2, 0,1,2,      0,0,-2, 4,0,-2, 0,1,-2,
                                    1,4,-2, 4,1,-2, 4,4,-2]}}]})")
                                  .nodes(0);
  EXPECT_THAT(node.fates(), testing::ElementsAre(v1::FATE_KEPT, v1::FATE_CULLED, v1::FATE_REJECTED,
                                                 v1::FATE_CLIPPED, v1::FATE_REJECTED));
  ASSERT_EQ(node.clipped_size(), 1);
  EXPECT_EQ(node.clipped(0).primitive(), 3U);
  EXPECT_THAT(node.clipped(0).weights(),
              testing::ElementsAre(1, 0, 0, 0.5, 0.5, 0, 0, 0.5, 0.5, 0, 0, 1));
  EXPECT_EQ(node.clipped(0).ndc(6), 1);
  EXPECT_EQ(node.clipped(0).ndc(7), 0.25);
}

TEST(TransformJob, OnlyThePickedStagesAndVerticesComeBack) {
  const v1::TransformResponse response = TransformHere(R"(
    scene:
      nodes:
        - mesh: {positions: [0,0,0, 1,0,0, 0,1,0]}
        - model: {parts: [{mesh: {positions: [0,0,0, 1,0,0, 2,1,0]}}, {mesh: {positions: [3,0,0, 4,0,0, 5,1,0]}}]}
    stages: [world]
    nodes: [1]
    vertices: [2, 3])");
  EXPECT_THAT(response.nodes(0).world(), testing::IsEmpty());
  EXPECT_THAT(response.nodes(1).world(), testing::ElementsAre(2, 1, 0, 3, 0, 0, 4, 0, 0));
  EXPECT_THAT(response.nodes(1).clip(), testing::IsEmpty());
  EXPECT_EQ(response.nodes(1).vertex_count(), 6U);
}

TEST(TransformJob, FarPointsOnAnAxisApproachItsVanishingPoint) {
  const v1::TransformResponse response = TransformHere(R"(
    scene: {nodes: [{mesh: {positions: [-1e12,1,2, 1,-1e12,2, 1,2,-1e12]}}]}
    camera: {look_at: {eye: [3, 2, 5]}, perspective: {fovy_degrees: 50, near: 1, far: 9}}
    convention: vulkan)");
  ASSERT_EQ(response.perspective_kind(), v1::PERSPECTIVE_KIND_THREE_POINT);
  for (int axis = 0; axis < 3; ++axis) {
    EXPECT_NEAR(response.vanishing_points(axis).screen(0), response.nodes(0).screen(3 * axis),
                1e-6);
    EXPECT_NEAR(response.vanishing_points(axis).screen(1), response.nodes(0).screen(3 * axis + 1),
                1e-6);
  }
}

TEST(TransformJob, TilesFrustaPartitionTheWindow) {
  const v1::TransformResponse response =
      TransformHere(kRightAngle + "options: {width: 100, height: 80}\ntile_size: 60");
  ASSERT_EQ(response.tiles_size(), 4);
  const v1::ViewVolume& last = response.tiles(3).camera().frustum();
  EXPECT_TRUE(Near(Vector3{last.left(), last.right(), last.near()}, {0.2, 1, 1}));
  EXPECT_TRUE(Near(Vector3{last.bottom(), last.top(), last.far()}, {-1, -0.5, 9}));
}

TEST(TransformJob, ScreenPointsGoBackToTheWorldInEveryConvention) {
  for (const char* convention :
       {"opengl", "webgpu", "vulkan", "direct3d", "eye_plus_z", "shirley"}) {
    const std::string text = fmt::format(R"(
      scene: {{nodes: [{{mesh: {{positions: [1,2,-3, 0,0,0, 0,0,1]}}}}]}}
      camera: {{look_at: {{eye: [3, 2, 5]}}}}
      convention: {})",
                                         convention);
    auto back = FromYaml<v1::UnprojectRequest>(text);
    *back.mutable_screen() = TransformHere(text).nodes(0).screen();
    EXPECT_TRUE(Near(PointAt(Here(server::RunUnproject, back).world(), 0), {1, 2, -3}))
        << convention;
  }
}

TEST(TransformJob, FlatteningStepsLandOnTheirPlanes) {
  const auto image = [](const char* step) {
    return PointAt(
        TransformHere(kRightAngle + fmt::format("scene: {{nodes: [{{transform: [{}], mesh: "
                                                "{{positions: [2,6,-4, 0,0,-1, 1,0,-1]}}}}]}}",
                                                step))
            .nodes(0)
            .world(),
        0);
  };
  EXPECT_TRUE(Near(image("project_parallel: {direction: [1, 0, 2]}"), {4, 6, 0}));
  EXPECT_TRUE(Near(image("project_central: {}"), {0.5, 1.5, -1}));
  EXPECT_TRUE(Near(image("project_central: {normal: [0, 1, 0], distance: 3}"), {1, 3, -2}));
}

}  // namespace
}  // namespace frustum::test
