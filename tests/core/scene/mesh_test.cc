#include "core/scene/mesh.h"

#include "tests/support/matchers.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

TEST(Mesh, MissingNormalsAreAreaWeighted) {
  // Areas of 2 facing +z and of 1 facing +y meet at vertex 0.
  const auto mesh = MeshLists{{0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 1}, {0, 1, 2, 0, 3, 1}}.Build();
  EXPECT_TRUE(Near(ToVector(mesh->vertices()[0].normal), Unit({0, 1, 2}), 1e-7));
}

TEST(Mesh, FaceListedWithBothWindingsHasTheNormalOfTheFirst) {
  const std::vector<float> square = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
  // The second time, the square is split along the same diagonal or along the other.
  for (const std::vector<uint32_t>& indices :
       {std::vector<uint32_t>{0, 1, 2, 2, 1, 0, 0, 2, 3, 3, 2, 0},
        std::vector<uint32_t>{0, 1, 2, 0, 2, 3, 3, 2, 1, 3, 1, 0}}) {
    const auto mesh = MeshLists{square, indices}.Build();
    for (const Vertex& vertex : mesh->vertices())
      EXPECT_TRUE(Near(ToVector(vertex.normal), {0, 0, 1}, 1e-7));
  }
}

TEST(Mesh, EachTriangleIsInOneClusterWithItsCornersInOrder) {
  Random random(1);
  MeshLists lists = BumpyBall(random, 70);
  lists.indices.insert(lists.indices.end(), {lists.indices[0], lists.indices[1], lists.indices[2]});
  // And some that share no vertices.
  for (int i = 0; i < 900; ++i) lists.AddVertex(random.InCube(-1, 1));
  for (uint32_t i = 900; i > 0; --i)
    lists.indices.push_back(static_cast<uint32_t>(lists.positions.size() / 3) - i);
  const auto mesh = lists.Build();
  std::vector<int> uses(mesh->primitives().size());
  for (const Cluster& cluster : mesh->clusters()) {
    for (int t = 0; t < cluster.primitive_count; ++t) {
      ++uses[cluster.mesh_primitive[t]];
      for (int k = 0; k < 3; ++k) {
        const Vertex& vertex = mesh->vertices()[mesh->primitives()[cluster.mesh_primitive[t]][k]];
        ASSERT_EQ(cluster.Position(cluster.corners[k][t]), ToVector(vertex.position));
      }
    }
  }
  EXPECT_EQ(uses, std::vector<int>(uses.size(), 1));
}

TEST(Mesh, TrianglesWithoutAreaAreCountedButHaveNoBounds) {
  const auto mesh = MeshLists{{0, 0, 0, 1, 1, 1, 2, 2, 2}}.Build();
  EXPECT_EQ(mesh->primitives().size(), 1U);
  EXPECT_TRUE(mesh->box().Empty());
}

}  // namespace
}  // namespace frustum::test
