#include "server/jobs/transform_job.h"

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
  const v1::TransformResponse response = server::RunTransform(request, SharedResources());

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

}  // namespace
}  // namespace frustum::test
