#include "client/formats/model/creases.h"

#include <meshoptimizer.h>

#include <numeric>
#include <span>

#include "client/formats/model/point.h"

namespace frustum::client {
namespace {

// Of 40 degrees, so that a prism of eight sides has edges and one of ten is round.
constexpr double kCreaseCosine = 0.766;
// Around the tip of a cone, comparing every face with every other would take too long.
constexpr size_t kMostFacesCompared = 64;

// The corners of all triangles, grouped by their positions.
struct CornersByPlace {
  explicit CornersByPlace(const v1::Mesh& mesh) : corners(mesh.indices_size()) {
    std::vector<unsigned> place(mesh.positions_size() / 3);
    starts.resize(1 + meshopt_generateVertexRemap(place.data(), nullptr, place.size(),
                                                  mesh.positions().data(), place.size(),
                                                  3 * sizeof(float)));
    for (const uint32_t vertex : mesh.indices()) ++starts[place[vertex]];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (int i = mesh.indices_size(); i-- > 0;) corners[--starts[place[mesh.indices(i)]]] = i;
  }

  std::vector<int> starts, corners;
};

// Returns the copy's number.
uint32_t CopyVertex(int vertex, v1::Mesh& mesh) {
  for (const auto& [list, size] : {std::pair(mesh.mutable_positions(), 3),
                                   {mesh.mutable_normals(), 3},
                                   {mesh.mutable_colors(), 3},
                                   {mesh.mutable_alphas(), 1},
                                   {mesh.mutable_uvs(), 2},
                                   {mesh.mutable_second_uvs(), 2},
                                   {mesh.mutable_tangents(), 4}}) {
    for (int i = 0; i < size && !list->empty(); ++i) list->Add(float{list->Get(size * vertex + i)});
  }
  return mesh.positions_size() / 3 - 1;
}

}  // namespace

void AddCreasedNormals(v1::Mesh& mesh) {
  if (mesh.primitive() > v1::PRIMITIVE_TRIANGLES || !mesh.normals().empty()) return;
  std::vector<Point> areas(mesh.indices_size() / 3);
  std::vector<Point> units(areas.size());
  for (int t = 0; t < std::ssize(areas); ++t) {
    const auto corner = [&](int k) {
      return PointAt(mesh.positions(), static_cast<int>(mesh.indices(3 * t + k)));
    };
    units[t] = Unit(areas[t] = Cross(corner(1) - corner(0), corner(2) - corner(0)));
  }
  mesh.mutable_normals()->Resize(mesh.positions_size(), 0);

  const CornersByPlace groups(mesh);
  struct Made {
    uint32_t from, to;
    Point sum;
  };
  std::vector<Made> made;
  for (size_t g = 0; g + 1 < groups.starts.size(); ++g) {
    const auto corners = std::span(groups.corners)
                             .subspan(groups.starts[g], groups.starts[g + 1] - groups.starts[g]);
    made.clear();
    for (const int corner : corners) {
      Point sum{};
      for (const int other :
           corners.size() > kMostFacesCompared ? std::span(&corner, 1) : corners) {
        if (Dot(units[corner / 3], units[other / 3]) > kCreaseCosine) sum = sum + areas[other / 3];
      }
      const uint32_t vertex = mesh.indices(corner);
      if (made.size() > kMostFacesCompared) made.clear();
      auto same = std::ranges::find_if(
          made, [&](const Made& m) { return m.from == vertex && m.sum == sum; });
      if (same == made.end()) {
        const bool is_taken = PointAt(mesh.normals(), static_cast<int>(vertex)) != Point{};
        same = made.insert(
            same, {vertex, is_taken ? CopyVertex(static_cast<int>(vertex), mesh) : vertex, sum});
        const Point normal = Unit(sum);
        for (int i = 0; i < 3; ++i)
          mesh.set_normals(static_cast<int>(3 * same->to) + i, static_cast<float>(normal[i]));
      }
      mesh.set_indices(corner, same->to);
    }
  }
}

}  // namespace frustum::client
