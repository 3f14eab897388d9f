#include "core/scene/homogeneous.h"

#include "system/precondition.h"

namespace frustum {
namespace {

// The unit vector at right angles to three others, or zero if they span less than three dimensions.
// Its entries are the cofactors of the third column of the matrix (a, b, it, d), whose determinant
// is therefore positive.
Vector4 ThirdColumn(Vector4 a, Vector4 b, Vector4 d) {
  const auto cofactor = [&](Vector4 axis) {
    return Determinant(Transpose(Matrix4::FromRows(a, b, axis, d)));
  };
  const Vector4 normal = {cofactor({1, 0, 0, 0}), cofactor({0, 1, 0, 0}), cofactor({0, 0, 1, 0}),
                          cofactor({0, 0, 0, 1})};
  const double length = std::sqrt(Dot(normal, normal));
  return length > 0 ? 1 / length * normal : Vector4{};
}

}  // namespace

HomogeneousPrimitive SplitHomogeneous(const Mesh& mesh, uint32_t number) {
  FRUSTUM_REQUIRE(!mesh.w().empty());
  constexpr std::array<float, 9> kUnitTriangle = {0, 0, 0, 1, 0, 0, 0, 1, 0};
  const size_t count = CornerCount(mesh.primitive());
  std::array<Vector4, 3> corners;
  std::vector<float> colors;
  std::vector<float> alphas;
  std::vector<float> uvs;
  std::vector<float> second_uvs;
  for (size_t k = 0; k < 3; ++k) {
    const uint32_t index = mesh.primitives()[number][k];
    const Vertex& vertex = mesh.vertices()[index];
    corners[k] = {vertex.position[0], vertex.position[1], vertex.position[2], mesh.w()[index]};
    if (k >= count) continue;
    if (mesh.has_uvs()) uvs.insert(uvs.end(), vertex.uv.begin(), vertex.uv.end());
    if (mesh.has_second_uvs())
      std::ranges::copy(mesh.extras()[index].second_uv, std::back_inserter(second_uvs));
    if (mesh.has_colors())
      std::ranges::copy(mesh.ColorOf(number, index), std::back_inserter(colors));
    if (mesh.has_alphas()) alphas.push_back(mesh.colors()[index].alpha);
  }
  const Vector4 first_edge = corners[1] - corners[0];
  const Vector4 second_edge = corners[2] - corners[0];
  return {
      std::make_shared<const Mesh>(
          MeshArrays{.positions = std::span(kUnitTriangle).first(3 * count),
                     .colors = colors,
                     .uvs = uvs,
                     .primitive = mesh.primitive(),
                     .alphas = alphas,
                     .second_uvs = second_uvs}),
      Transpose(Matrix4::FromRows(first_edge, second_edge,
                                  ThirdColumn(first_edge, second_edge, corners[0]), corners[0]))};
}

}  // namespace frustum
