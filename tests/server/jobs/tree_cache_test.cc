#include "server/jobs/tree_cache.h"

#include "core/visibility/scene_bvh.h"
#include "server/mapping/scene.h"
#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

SceneTrees TreesOfNode(const std::string& node, Visibility method) {
  server::JobContext context(SharedResources());
  const Scene scene = server::ToScene(FromYaml<v1::Scene>("{nodes: [" + node + "]}"), {}, context);
  return server::TreesFor(scene, {.visibility = method}, context);
}

TEST(TreeCache, BspTreeIsKeptForTheSameGeometryAlone) {
  const std::string mesh = "mesh: {positions: [0, 0, 0, 1, 0, 0, 0, 1, 0]}";
  const auto tree_of = [](const std::string& fields) {
    return TreesOfNode("{" + fields + "}", Visibility::kBsp).bsp;
  };
  EXPECT_EQ(tree_of(mesh), tree_of(mesh + ", material: {color: [1, 0, 0]}"));
  EXPECT_NE(tree_of(mesh), tree_of(mesh + ", transform: [{scale: 2}]"));
  EXPECT_NE(tree_of(mesh), tree_of("mesh: {positions: [0, 0, 0, 1, 0, 0, 0, 1, 1]}"));
}

TEST(TreeCache, MeshKeepsItsHierarchyWhenItMoves) {
  const std::string node = "{mesh: {positions: [0, 0, 0, 1, 0, 0, 0, 1, 0]}";
  EXPECT_EQ(TreesOfNode(node + "}", Visibility::kRayCast).bvh->instances[0].tree,
            TreesOfNode(node + ", transform: [{scale: 2}]}", Visibility::kRayCast)
                .bvh->instances[0]
                .tree);
}

TEST(TreeCache, RefusalNamesAMethodThatWorks) {
  ExpectRefusals(
      {{R"({scene: {nodes: [{mesh: {positions: [0, 0, 1, 1, 0, -1, 0, 1, -1]}, transform: [{project_central: {}}]}]},
                       camera: {perspective: {fovy_degrees: 45, near: 0.5, far: 9}}, options: {visibility: bsp}})",
        "options.visibility", "use hierarchical_z"}});
}

}  // namespace
}  // namespace frustum::test
