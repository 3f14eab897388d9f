#include "tests/support/shapes.h"

#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <unordered_map>

#include "tests/support/requests.h"

namespace frustum::test {

v1::Mesh Bunny() {
  std::ifstream file(kBunnyPath);
  if (!file) throw std::runtime_error(std::string("cannot read ") + kBunnyPath);
  v1::Mesh mesh;
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string kind;
    words >> kind;
    for (float value = 0; kind == "v" && words >> value;) mesh.add_positions(value);
    for (uint32_t index = 0; kind == "f" && words >> index;) mesh.add_indices(index - 1);
  }
  return mesh;
}

v1::Mesh Subdivide(const v1::Mesh& mesh) {
  v1::Mesh finer;
  *finer.mutable_positions() = mesh.positions();
  std::unordered_map<uint64_t, uint32_t> midpoints;
  const auto midpoint = [&](uint32_t a, uint32_t b) {
    const auto [entry, is_new] = midpoints.emplace(uint64_t{std::min(a, b)} << 32 | std::max(a, b),
                                                   finer.positions_size() / 3);
    for (int axis = 0; is_new && axis < 3; ++axis) {
      finer.add_positions((mesh.positions(3 * a + axis) + mesh.positions(3 * b + axis)) / 2);
    }
    return entry->second;
  };
  for (int i = 0; i < mesh.indices_size(); i += 3) {
    const uint32_t a = mesh.indices(i);
    const uint32_t b = mesh.indices(i + 1);
    const uint32_t c = mesh.indices(i + 2);
    const uint32_t ab = midpoint(a, b);
    const uint32_t bc = midpoint(b, c);
    const uint32_t ca = midpoint(c, a);
    for (const uint32_t index : {a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca}) {
      finer.add_indices(index);
    }
  }
  return finer;
}

v1::Mesh Stack(int squares) {
  v1::Mesh mesh;
  for (int i = 0; i < squares; ++i) {
    const float lean = 1 + static_cast<float>(i) / static_cast<float>(squares);
    for (const int corner : {0, 1, 3, 0, 3, 2}) {
      const float x = corner % 2 == 0 ? -1 : 1;
      for (const float value : {x, corner < 2 ? -1.0F : 1.0F, lean * (x + 1)})
        mesh.add_positions(value);
    }
  }
  return mesh;
}

v1::Mesh Cube(int cells) {
  v1::Mesh mesh;
  for (int side = 0; side < 6; ++side) {
    const float sign = side % 2 == 0 ? 1 : -1;
    const int first = mesh.positions_size() / 3;
    for (int row = 0; row <= cells; ++row) {
      for (int column = 0; column <= cells; ++column) {
        const float u = static_cast<float>(column) / static_cast<float>(cells);
        const float v = static_cast<float>(row) / static_cast<float>(cells);
        const std::array<float, 3> on_front = {sign * (2 * u - 1), 2 * v - 1, sign};
        for (int axis = 0; axis < 3; ++axis)
          mesh.add_positions(on_front[(axis + 3 - side / 2) % 3]);
        mesh.add_uvs(u);
        mesh.add_uvs(v);
        if (row == cells || column == cells) continue;
        for (const int step : {0, 1, cells + 2, 0, cells + 2, cells + 1}) {
          mesh.add_indices(first + row * (cells + 1) + column + step);
        }
      }
    }
  }
  return mesh;
}

}  // namespace frustum::test
