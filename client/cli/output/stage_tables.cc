#include "client/cli/output/stage_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "client/cli/failure.h"

namespace frustum::cli {
namespace {

constexpr int kMostVerticesShown = 24;

std::string Columns(std::span<const double> values) {
  std::string row;
  for (const double value : values) {
    // Fixed decimals line up, but would hide a very small or very large number. Below the smallest
    // size here a number is taken for rounding noise.
    const double size = std::abs(value);
    if (size < 1e-14) {
      row += fmt::format(" {:12.6f}", 0.0);
    } else {
      row += size >= 1e-4 && size < 1e4 ? fmt::format(" {:12.6f}", value)
                                        : fmt::format(" {:12.5e}", value);
    }
  }
  return row;
}

void PrintMatrix(std::string_view title, const v1::Matrix4& matrix, FILE* file) {
  fmt::print(file, "{}\n", title);
  for (int row = 0; row < 16; row += 4)
    fmt::print(file, "{:18}{}\n", "", Columns({&matrix.values()[row], 4}));
}

std::string DescribeOutcode(uint32_t outcode) {
  constexpr std::array<const char*, 6> kPlanes = {"before near", "beyond far", "left",
                                                  "right",       "below",      "above"};
  std::vector<const char*> outside;
  for (size_t bit = 0; bit < kPlanes.size(); ++bit) {
    if ((outcode >> bit & 1) != 0) outside.push_back(kPlanes[bit]);
  }
  return fmt::format("{:06b} {}", outcode,
                     outside.empty() ? "inside" : fmt::to_string(fmt::join(outside, ", ")));
}

void PrintVertices(const v1::NodeStages& node, FILE* file) {
  const int count = node.outcodes_size();
  if (count == 0) return;
  fmt::print(file, "  vertex  stage   {:>13}{:>13}{:>13}{:>13}\n", "x", "y", "z", "w");
  for (int v = 0; v < std::min(count, kMostVerticesShown); ++v) {
    const auto print = [&](const std::string& label, const char* stage, const auto& values,
                           int size) {
      fmt::print(file, "  {:>6}  {:8}{}\n", label, stage,
                 Columns({&values[size * v], static_cast<size_t>(size)}));
    };
    print(std::to_string(v), "world", node.world(), 3);
    print("", "eye", node.eye(), 3);
    print("", "clip", node.clip(), 4);
    print("", "ndc", node.ndc(), 3);
    print("", "screen", node.screen(), 3);
    fmt::print(file, "{:10}outcode      {}\n", "", DescribeOutcode(node.outcodes(v)));
  }
  if (count > kMostVerticesShown)
    fmt::print(file, "  ... and {} more vertices; --json prints them all\n",
               count - kMostVerticesShown);
}

}  // namespace

void PrintStageTables(const v1::TransformResponse& response, FILE* file) {
  PrintMatrix("view (eye from world)", response.view(), file);
  PrintMatrix("projection (clip from eye)", response.projection(), file);
  PrintMatrix("viewport (screen from ndc)", response.viewport(), file);
  for (int i = 0; i < response.nodes_size(); ++i) {
    const v1::NodeStages& node = response.nodes(i);
    fmt::print(file, "\nnode {}{}: {} vertices\n", i,
               node.name().empty() ? "" : " " + Quoted(node.name()), node.outcodes_size());
    PrintMatrix("  model (world from model)", node.model(), file);
    PrintVertices(node, file);
  }
}

}  // namespace frustum::cli
