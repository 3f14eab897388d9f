#include "client/formats/explain/sketch.h"

#include <fmt/format.h>
#include <meshoptimizer.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "system/precondition.h"

namespace frustum::client {
namespace {

// Past this, keeping the shape well takes too long.
constexpr size_t kMostSimplifiedWithCare = 1'500'000;

using Origin = std::array<double, 3>;

struct NodeSketch {
  std::vector<float> positions;
  // Of points, lines and triangles.
  std::array<std::vector<uint32_t>, 3> indices;
};

// Any vertex will do, to keep the floats of a far-off scene precise.
Origin OriginOf(const v1::TransformResponse& all) {
  for (const v1::NodeStages& node : all.nodes()) {
    for (int i = 0; i < node.world_size(); i += 3) {
      const Origin p = {node.world(i), node.world(i + 1), node.world(i + 2)};
      if (std::isfinite(p[0] + p[1] + p[2])) return p;
    }
  }
  return {};
}

// Leaves out what a projective model matrix has sent to infinity.
NodeSketch Gather(const v1::NodeStages& node, const Origin& origin) {
  FRUSTUM_REQUIRE(node.world_size() == 3 * static_cast<int>(node.vertex_count()));
  NodeSketch sketch;
  std::vector<bool> finite(node.world_size() / 3, true);
  for (int i = 0; i < node.world_size(); ++i) {
    const double value = node.world(i) - origin[i % 3];
    if (!(std::abs(value) < 1e38)) finite[i / 3] = false;
    sketch.positions.push_back(finite[i / 3] ? static_cast<float>(value) : 0);
  }
  const uint32_t* next = node.indices().data();
  for (const uint32_t count : node.corner_counts()) {
    const std::span corners(next, count);
    next += count;
    if (!std::ranges::all_of(corners, [&](uint32_t v) -> bool { return finite[v]; })) continue;
    sketch.indices[count - 1].insert(sketch.indices[count - 1].end(), corners.begin(),
                                     corners.end());
  }
  return sketch;
}

void Simplify(double share, bool with_care, NodeSketch& sketch) {
  for (const size_t corners : {1, 2}) {
    std::vector<uint32_t>& all = sketch.indices[corners - 1];
    std::vector<uint32_t> some;
    const auto step = corners * static_cast<size_t>(std::ceil(1 / share));
    for (size_t i = 0; i < all.size(); i += step)
      some.insert(some.end(), &all[i], &all[i] + corners);
    all = std::move(some);
  }
  constexpr size_t kFewestIndices = 36;
  std::vector<uint32_t>& triangles = sketch.indices[2];
  const size_t target =
      std::max(static_cast<size_t>(share * static_cast<double>(triangles.size())), kFewestIndices);
  if (target >= triangles.size()) return;
  const float* positions = sketch.positions.data();
  const size_t vertices = sketch.positions.size() / 3;
  constexpr size_t kStride = 3 * sizeof(float);
  if (with_care) {
    // Seams would hold the simplifier back.
    meshopt_generateShadowIndexBuffer(triangles.data(), triangles.data(), triangles.size(),
                                      positions, vertices, kStride, kStride);
    triangles.resize(meshopt_simplify(triangles.data(), triangles.data(), triangles.size(),
                                      positions, vertices, kStride, target, 0.05F, 0, nullptr));
  }
  if (triangles.size() > 2 * target) {
    triangles.resize(meshopt_simplifySloppy(triangles.data(), triangles.data(), triangles.size(),
                                            positions, vertices, kStride, target, 1, nullptr));
  }
}

std::string ToJson(NodeSketch sketch) {
  constexpr uint32_t kUnused = ~uint32_t{0};
  std::vector<uint32_t> new_numbers(sketch.positions.size() / 3, kUnused);
  std::vector<float> used;
  for (std::vector<uint32_t>& list : sketch.indices) {
    for (uint32_t& v : list) {
      if (new_numbers[v] == kUnused) {
        new_numbers[v] = static_cast<uint32_t>(used.size() / 3);
        used.insert(used.end(), &sketch.positions[3 * v], &sketch.positions[3 * v] + 3);
      }
      v = new_numbers[v];
    }
  }
  return fmt::format(R"({{"positions":[{:.6g}],"points":[{}],"lines":[{}],"triangles":[{}]}})",
                     fmt::join(used, ","), fmt::join(sketch.indices[0], ","),
                     fmt::join(sketch.indices[1], ","), fmt::join(sketch.indices[2], ","));
}

}  // namespace

Sketch SketchOf(const v1::TransformResponse& all, size_t most_primitives) {
  Sketch sketch;
  for (const v1::NodeStages& node : all.nodes())
    sketch.primitives_in_scene += node.primitive_count();
  const Origin origin = OriginOf(all);
  std::vector<std::string> nodes;
  for (const v1::NodeStages& node : all.nodes()) {
    if (node.primitive_count() == 0) continue;
    NodeSketch part = Gather(node, origin);
    if (sketch.primitives_in_scene > most_primitives) {
      Simplify(
          static_cast<double>(most_primitives) / static_cast<double>(sketch.primitives_in_scene),
          sketch.primitives_in_scene <= kMostSimplifiedWithCare, part);
    }
    for (size_t kind = 0; kind < 3; ++kind)
      sketch.primitives_kept += part.indices[kind].size() / (kind + 1);
    nodes.push_back(ToJson(std::move(part)));
  }
  sketch.json = fmt::format(R"({{"origin":[{}],"nodes":[{}]}})", fmt::join(origin, ","),
                            fmt::join(nodes, ","));
  return sketch;
}

}  // namespace frustum::client
