#include "core/scene/back_faces.h"

#include <algorithm>
#include <tuple>

#include "core/math/vector.h"
#include "core/work/checkpoint.h"

namespace frustum {

std::vector<bool> FindBackFaces(std::span<const Vertex> vertices,
                                std::span<const Corners> triangles,
                                const std::vector<bool>& suspects) {
  // Within a degree of opposite, which allows for a quad that is split along its other diagonal.
  constexpr double kFoldedCosine = -0.9999;
  // Comparing every pair around an edge that thousands of triangles share would take too long.
  constexpr size_t kMostCompared = 8;
  struct Edge {
    bool operator<(const Edge& other) const {
      return std::tie(low, high, triangle) < std::tie(other.low, other.high, other.triangle);
    }
    uint32_t low, high, triangle;
  };
  std::vector<Edge> edges;
  for (uint32_t t = 0; t < triangles.size(); ++t) {
    Checkpoint();
    const Corners& corners = triangles[t];
    if (std::ranges::none_of(corners, [&](uint32_t v) { return suspects[v]; })) continue;
    for (int k = 0; k < 3; ++k) {
      const auto [low, high] = std::minmax(corners[k], corners[(k + 1) % 3]);
      edges.push_back({low, high, t});
    }
  }
  std::ranges::sort(edges, kLessWithCheckpoint);

  const auto normal_of = [&](const Edge& edge) {
    const auto [a, b, c] = triangles[edge.triangle];
    return Unit(AreaVector(ToVector(vertices[a].position), ToVector(vertices[b].position),
                           ToVector(vertices[c].position)));
  };
  // Of two neighbours that are merely wound differently, the third corners lie on opposite sides of
  // the edge, and so both run along it the same way.
  const auto runs_upwards = [&](const Edge& edge) {
    const Corners& corners = triangles[edge.triangle];
    return corners[(std::ranges::find(corners, edge.low) - corners.begin() + 1) % 3] == edge.high;
  };
  std::vector<bool> is_back(triangles.size());
  for (size_t i = 0, first = 0; i < edges.size(); ++i) {
    Checkpoint();
    if (edges[i].low != edges[first].low || edges[i].high != edges[first].high) first = i;
    for (size_t j = first; j < std::min(i, first + kMostCompared); ++j) {
      if (runs_upwards(edges[i]) != runs_upwards(edges[j]) &&
          Dot(normal_of(edges[i]), normal_of(edges[j])) < kFoldedCosine)
        is_back[edges[i].triangle] = true;
    }
  }
  return is_back;
}

}  // namespace frustum
