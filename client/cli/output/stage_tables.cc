#include "client/cli/output/stage_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "client/formats/document/enum_names.h"
#include "client/formats/explain/stage_words.h"
#include "client/formats/files/failure.h"

namespace frustum::client {
namespace {

std::string Columns(std::span<const double> values) {
  std::string row;
  for (const double value : values) {
    // Fixed decimals line up, but would hide a very small or very large number. Below the smallest
    // size here a number is taken for rounding noise.
    const double size = std::abs(value);
    if (size < 1e-14) {
      row += fmt::format(" {:12.6f}", 0.0);
    } else if (size >= 1e4 && size < 1e9) {
      row += fmt::format(" {:12.10g}", value);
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

using List = google::protobuf::RepeatedField<double>;

// Item `index` of a list, unless the list was not asked for.
void PrintRow(std::string& label, const char* stage, const List& list, int index, int size,
              FILE* file) {
  if (list.empty()) return;
  fmt::print(file, "  {:>6}  {:8}{}\n", std::exchange(label, ""), stage,
             Columns({&list[size * index], static_cast<size_t>(size)}));
}

void PrintRest(const char* kind, uint32_t first, int shown, uint32_t count, FILE* file) {
  if (shown == 0 || first + shown >= count) return;
  fmt::print(file, "  ... and {} more; see --{} and --json\n", count - first - shown, kind);
}

// A lens gives NaN for what it has no image or no ray for.
bool IsNanAt(const List& list, int index) { return !list.empty() && std::isnan(list[3 * index]); }

void PrintVertices(const v1::NodeStages& node, uint32_t first, bool has_lens, FILE* file) {
  const int count = std::max({node.positions_size() / 3, node.world_size() / 3, node.eye_size() / 3,
                              node.clip_size() / 4, node.ndc_size() / 3, node.screen_size() / 3,
                              node.outcodes_size()});
  if (count > 0)
    fmt::print(file, "  vertex  stage   {:>13}{:>13}{:>13}{:>13}\n", "x", "y", "z", "w");
  for (int v = 0; v < count; ++v) {
    std::string label = std::to_string(first + v);
    PrintRow(label, "model", node.positions(), v, 3, file);
    PrintRow(label, "world", node.world(), v, 3, file);
    PrintRow(label, "eye", node.eye(), v, 3, file);
    PrintRow(label, "clip", node.clip(), v, 4, file);
    if (has_lens && (IsNanAt(node.ndc(), v) || IsNanAt(node.screen(), v))) {
      fmt::print(file, "  {:>6}  {:13}the lens does not show it\n", std::exchange(label, ""),
                 node.screen().empty() ? "ndc" : "screen");
    } else {
      PrintRow(label, "ndc", node.ndc(), v, 3, file);
      PrintRow(label, "screen", node.screen(), v, 3, file);
    }
    if (!node.outcodes().empty())
      fmt::print(file, "  {:>6}  outcode      {}\n", label, DescribeOutcode(node.outcodes(v)));
  }
  PrintRest("vertices", first, count, node.vertex_count(), file);
}

void PrintPrimitives(const v1::NodeStages& node, uint32_t first, FILE* file) {
  const int count = std::max(node.fates_size(), node.corner_counts_size());
  const uint32_t* corners = node.indices().data();
  auto clipped = node.clipped().begin();
  for (int p = 0; p < count; ++p) {
    fmt::print(file, "  primitive {}", first + p);
    if (!node.indices().empty()) {
      fmt::print(file, " ({})", fmt::join(corners, corners + node.corner_counts(p), ", "));
      corners += node.corner_counts(p);
    }
    const bool has_fate = !node.fates().empty();
    fmt::print(file, "{}\n", has_fate ? " is " + ShortNameOf(node.fates(p)) : "");
    if (!has_fate || node.fates(p) != v1::FATE_CLIPPED) continue;
    for (int v = 0; v < clipped->screen_size() / 3; ++v) {
      std::string label = fmt::format("new {}", v);
      PrintRow(label, "clip", clipped->clip(), v, 4, file);
      PrintRow(label, "screen", clipped->screen(), v, 3, file);
    }
    ++clipped;
  }
  PrintRest("primitives", first, count, node.primitive_count(), file);
}

void PrintCamera(const std::string& title, const v1::DerivedCamera& camera, bool with_view,
                 FILE* file) {
  fmt::print(file, "{}{}\n", title,
             camera.has_frustum() ? ": " + DescribeVolume(camera.frustum()) : "");
  if (with_view) PrintMatrix("  view", camera.view(), file);
  if (with_view || !camera.has_frustum()) PrintMatrix("  projection", camera.projection(), file);
}

void PrintPipeline(const v1::TransformResponse& response, FILE* file) {
  fmt::print(file, "In this convention {}.\n\n", DescribeConvention(response.convention()));
  PrintMatrix("view (eye from world)", response.view(), file);
  PrintMatrix("projection (clip from eye)", response.projection(), file);
  if (response.has_frustum()) {
    fmt::print(file, "  = {}\n", ProductOfFactors(response, " . "));
    for (const v1::Factor& factor : response.factors())
      PrintMatrix("  " + factor.name(), factor.matrix(), file);
  }
  PrintMatrix("viewport (screen from ndc)", response.viewport(), file);
  fmt::print(file, "\n{}\n", DescribePerspective(response.perspective_kind()));
  if (response.has_frustum()) fmt::print(file, "  {}\n", DescribeVolume(response.frustum()));
  for (const v1::VanishingPoint& point : response.vanishing_points()) {
    fmt::print(file, "  the {} axis vanishes at ({:.7g}, {:.7g}) on the screen\n", point.axis(),
               point.screen(0), point.screen(1));
  }
  if (response.has_eyes()) {
    PrintCamera("\nleft eye", response.eyes().left(), true, file);
    PrintCamera("right eye", response.eyes().right(), true, file);
  }
  if (!response.tiles().empty()) fmt::print(file, "\n");
  for (const v1::PosterTile& tile : response.tiles()) {
    const v1::Region& r = tile.region();
    PrintCamera(fmt::format("tile {}x{} at ({}, {})", r.width(), r.height(), r.left(), r.top()),
                tile.camera(), false, file);
  }
}

}  // namespace

void PrintStageTables(const v1::TransformRequest& request, const v1::TransformResponse& response,
                      FILE* file) {
  const std::string lens = DescribeLens(request.camera());
  if (!lens.empty())
    fmt::print(file,
               "The camera has {}.\nIts projection and clip coordinates are a pinhole's; ndc and "
               "screen are where the lens shows a vertex.\n",
               lens);
  PrintPipeline(response, file);
  for (int i = 0; i < response.nodes_size(); ++i) {
    if (!request.nodes().empty() && std::ranges::count(request.nodes(), i) == 0) continue;
    const v1::NodeStages& node = response.nodes(i);
    fmt::print(file, "\nnode {}{}: {} vertices, {} primitives\n", i,
               node.name().empty() ? "" : " " + Quoted(node.name()), node.vertex_count(),
               node.primitive_count());
    PrintMatrix("  model (world from model)", node.model(), file);
    PrintVertices(node, request.vertices().first(), !lens.empty(), file);
    PrintPrimitives(node, request.primitives().first(), file);
  }
}

void PrintUnprojected(const std::vector<std::string>& labels, const v1::UnprojectResponse& response,
                      FILE* file) {
  for (int i = 0; i < response.world_size() / 3; ++i) {
    fmt::print(file, "{}\n", labels.at(i));
    if (IsNanAt(response.eye(), i)) {
      fmt::print(file, "{:10}the lens has no ray there\n", "");
      continue;
    }
    std::string no_label;
    PrintRow(no_label, "eye", response.eye(), i, 3, file);
    PrintRow(no_label, "world", response.world(), i, 3, file);
  }
}

}  // namespace frustum::client
