#include "core/scene/mesh_lists.h"

#include <functional>

#include "core/work/checkpoint.h"

namespace frustum {
namespace {

// The numbers of the array that `numbers_of` gives for each item, one item's after another's.
template <class Item, class NumbersOf>
std::vector<float> ListOfEach(std::span<const Item> items, const NumbersOf& numbers_of) {
  constexpr size_t kCount =
      std::tuple_size_v<std::decay_t<std::invoke_result_t<NumbersOf, const Item&>>>;
  std::vector<float> list(kCount * items.size());
  for (size_t i = 0; i < items.size(); ++i) {
    Checkpoint();
    std::ranges::copy(std::invoke(numbers_of, items[i]), &list[kCount * i]);
  }
  return list;
}

}  // namespace

MeshLists::MeshLists(const Mesh& mesh)
    : primitive(mesh.primitive()),
      positions(ListOfEach(mesh.vertices(), &Vertex::position)),
      alphas(ListOfEach(mesh.colors(),
                        [](const VertexColor& color) { return std::array{color.alpha}; })),
      w(mesh.w().begin(), mesh.w().end()) {
  face_colors = ListOfEach(mesh.face_colors(), std::identity());
  if (face_colors.empty()) colors = ListOfEach(mesh.colors(), &VertexColor::rgb);
  if (mesh.has_normals()) normals = ListOfEach(mesh.vertices(), &Vertex::normal);
  if (mesh.has_uvs()) uvs = ListOfEach(mesh.vertices(), &Vertex::uv);
  if (mesh.has_second_uvs()) second_uvs = ListOfEach(mesh.extras(), &VertexExtras::second_uv);
  if (mesh.has_tangents()) {
    tangents = ListOfEach(mesh.extras(), [](const VertexExtras& extras) {
      const auto [x, y, z] = extras.tangent;
      return std::array{x, y, z, extras.handedness};
    });
  }
  const int count = CornerCount(primitive);
  indices.reserve(count * mesh.primitives().size());
  for (const Corners& corners : mesh.primitives()) {
    Checkpoint();
    for (int k = 0; k < count; ++k) indices.push_back(corners[k]);
  }
}

MeshArrays MeshLists::Arrays() const {
  return {.positions = positions,
          .indices = indices,
          .normals = normals,
          .colors = colors,
          .uvs = uvs,
          .primitive = primitive,
          .alphas = alphas,
          .w = w,
          .second_uvs = second_uvs,
          .tangents = tangents,
          .face_colors = face_colors};
}

}  // namespace frustum
